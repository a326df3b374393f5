/** As the machine has them, for npm. No other test may leave loopback by way of a proxy; those of proxies set their own. */
export const proxyVariables = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => /^(npm_config_)?(https?|all|no)_proxy$/i.test(name)),
);
