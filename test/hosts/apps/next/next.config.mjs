export default {
  output: 'standalone',
  outputFileTracingIncludes: { '/**': ['./logging.xml'] },
};
