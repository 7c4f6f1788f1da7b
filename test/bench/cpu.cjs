/** The nanoseconds of CPU time, in user and system mode and in all threads, since a `process.cpuUsage()`. */
function cpuSince(before) {
  const { user, system } = process.cpuUsage(before);
  return (user + system) * 1000;
}

module.exports = { cpuSince };
