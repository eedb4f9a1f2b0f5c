// Vega is an ES module with top-level await, and code that runs from V8's code cache, as the bundle
// does, cannot call import(). So this file stays outside the bundle.
exports.importModule = (url) => import(url);
