package dev.permittable.example;

import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import javax.crypto.KeyGenerator;
import javax.crypto.SecretKey;
import org.springframework.security.oauth2.jwt.JwtClaimsSet;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtEncoderParameters;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusJwtEncoder;

/** Stands in for an identity provider, with a key that lasts as long as the process. */
final class Tokens {
  private final SecretKey key;

  Tokens() throws NoSuchAlgorithmException {
    key = KeyGenerator.getInstance("HmacSHA256").generateKey();
  }

  String of(String name) {
    JwtClaimsSet claims =
        JwtClaimsSet.builder()
            .subject(name)
            .expiresAt(Instant.now().plus(Duration.ofDays(1)))
            .build();
    return NimbusJwtEncoder.withSecretKey(key)
        .build()
        .encode(JwtEncoderParameters.from(claims))
        .getTokenValue();
  }

  JwtDecoder decoder() {
    return NimbusJwtDecoder.withSecretKey(key).build();
  }
}
