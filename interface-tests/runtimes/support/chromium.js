export const LAUNCH = {
  executablePath: process.env.TEST_CHROMIUM,
  args: ["--no-sandbox", "--disable-background-networking", "--disable-component-update"],
};
