// Keeps connections busy, from a process of its own. It does little, since it shares the machine with the server.
import { connect } from "node:net";

process.on("message", async ({ origin, paths, connections, milliseconds }) => {
  const { hostname, port } = new URL(origin);
  const began = performance.now();
  let sent = 0;
  const keepBusy = () =>
    new Promise((resolve) => {
      const socket = connect({ host: hostname, port, noDelay: true }).setEncoding("latin1").on("close", resolve);
      const send = () => socket.write(`GET ${paths[sent++ % paths.length]} HTTP/1.1\r\nHost: ${hostname}\r\n\r\n`);
      let answer = "";
      socket.on("connect", send).on("data", (text) => {
        answer += text;
        const [start, length] = [answer.indexOf("\r\n\r\n") + 4, /content-length: (\d+)/i.exec(answer)?.[1]];
        if (start < 4 || (length ? answer.length < start + Number(length) : !answer.endsWith("\r\n0\r\n\r\n"))) return;
        if (!answer.startsWith("HTTP/1.1 200")) throw new Error(answer);
        answer = "";
        if (performance.now() - began < milliseconds) send();
        else socket.end();
      });
    });
  await Promise.all(Array.from({ length: connections }, keepBusy));
  process.send((performance.now() - began) / sent);
});
