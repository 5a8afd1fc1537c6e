// A camera that serves the same feed over HTTP and WebSocket, and that a test can make fail.
import http from 'node:http';
import { WebSocketServer } from 'ws';

/**
 * `greet(number)` gives the bytes that the connection of that number is sent at once, or nothing to refuse it. It then
 * stays open, and is listed in `viewers` with the ways to `send` more, to `drop` it, and to `end` it in good order.
 */
export async function cameraServer(greet) {
  const viewers = [];
  const sockets = new WebSocketServer({ noServer: true });
  let count = 0;
  const server = http.createServer((request, response) => {
    const bytes = greet(count++);
    response.writeHead(bytes ? 200 : 404, { 'access-control-allow-origin': '*' });
    if (!bytes) return response.end();
    response.write(bytes);
    viewers.push({ range: request.headers.range, drop: () => response.destroy(), end: () => response.end() });
  });
  server.on('upgrade', (request, connection, head) => {
    const bytes = greet(count++);
    if (!bytes) return connection.destroy();
    sockets.handleUpgrade(request, connection, head, (socket) => {
      socket.send('{"notice":"text is not media"}');
      socket.send(bytes);
      viewers.push({
        send: (more) => new Promise((resolve) => socket.send(more, resolve)),
        isOpen: () => socket.readyState === socket.OPEN,
        drop: () => socket.terminate(),
        end: () => socket.close(1000),
      });
    });
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    viewers,
    url: (scheme) => `${scheme}://127.0.0.1:${server.address().port}/camera`,
    close() {
      for (const socket of sockets.clients) socket.terminate();
      server.closeAllConnections();
      server.close();
    },
  };
}
