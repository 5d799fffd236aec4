import { once } from 'node:events'
import type { Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { serve } from '@hono/node-server'
import type { Hono } from 'hono'

/** Serves on the loopback interface. Port 0 is any free one. */
export async function listen(app: Hono, port = 0): Promise<{ url: string; server: Server }> {
  // Without options for HTTP/2 it is a plain server, and on a port its address is no pipe's.
  const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port }) as Server
  await once(server, 'listening')
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, server }
}
