export { incremental } from './incremental.js'
export { fieldOf, type FormField } from './field.js'
export { fromFormData } from './form-data.js'
