/** Where this is false, a test that compares the two engines would compare the closure engine with itself. */
export const CAN_COMPILE = !process.execArgv.includes('--disallow-code-generation-from-strings')
