import { expect } from 'chai';
import fc from 'fast-check';
import { Masker } from '../../dist/secrets/credentials.js';

describe('masking credentials in URLs', () => {
  const masker = new Masker();

  it('knows them by name, however the name is written', () => {
    for (const name of [
      'apiKey',
      'subscriptionKey',
      'X-Amz-Signature',
      'user[password]',
      'user%5Bkey%5D',
      '%74oken',
      'sig',
      'passphrase',
      'bearer',
      'X-Authentication',
      'code',
    ])
      expect(masker.urls(`/?a=1&${name}=x&b=2`)).to.equal(`/?a=1&${name}=[REDACTED]&b=2`);
    expect(masker.urls('/a;jsessionid=x#id_token=x')).to.equal(
      '/a;jsessionid=[REDACTED]#id_token=[REDACTED]',
    );
  });

  it('leaves other parameters as they are', () => {
    const url = '/a@b?author=x&keyword=y&zip_code=1&monkey=2&%=3&next=/c?d=1';
    expect(masker.urls(url)).to.equal(url);
  });

  it('finds them in a URL that is a parameter of another, encoded or not', () => {
    expect(masker.urls('/?next=/reset?token=x')).not.to.contain('=x');
    expect(masker.urls(`/?next=${encodeURIComponent('/reset?a=1&token=s3cret')}`)).not.to.contain('s3cret');
  });

  it('masks whatever a URL parser would read as the token', () => {
    const pairs = fc.array(fc.tuple(fc.string(), fc.string()));
    const property = fc.property(pairs, pairs, fc.string(), (before, after, value) => {
      const query = new URLSearchParams([...before, ['token', `${value}s3cret`], ...after]);
      expect(masker.urls(`/?${query}`)).not.to.contain('s3cret');
    });
    fc.assert(property, { seed: 7 });
    expect(masker.urls('/?token=a;s3cret&b=1')).to.equal('/?token=[REDACTED]&b=1');
  });
});
