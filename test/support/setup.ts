import fc from "fast-check";

fc.configureGlobal({ seed: 20_061_990 });

// No test may leave loopback by way of the machine's proxy. Tests of proxies set their own.
for (const name of Object.keys(process.env)) {
  if (/^(npm_config_)?(https?|all|no)_proxy$/i.test(name)) delete process.env[name];
}
