package dev.permittable.example;

import java.security.NoSuchAlgorithmException;
import java.util.List;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.security.oauth2.jwt.JwtDecoder;

/** Starts the API, and prints a bearer token for each of its three people. */
@SpringBootApplication
public class ExampleApplication {
  public static void main(String[] arguments) {
    SpringApplication.run(ExampleApplication.class, arguments);
  }

  @Bean
  Tokens tokens() throws NoSuchAlgorithmException {
    return new Tokens();
  }

  @Bean
  JwtDecoder decoder(Tokens tokens) {
    return tokens.decoder();
  }

  @Bean
  ApplicationRunner printTokens(Tokens tokens) {
    return arguments ->
        List.of("ann", "bob", "cid")
            .forEach(name -> System.out.println("export " + name + "=" + tokens.of(name)));
  }
}
