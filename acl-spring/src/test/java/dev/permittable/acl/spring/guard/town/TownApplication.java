package dev.permittable.acl.spring.guard.town;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** A newsroom with a JSON API and a clinic with forms, written as if before it had permissions. */
@SpringBootApplication
@EnableMethodSecurity
@EnableAsync
public class TownApplication {
  @Bean
  @ConditionalOnWebApplication
  SecurityFilterChain security(HttpSecurity http) throws Exception {
    return http.csrf(AbstractHttpConfigurer::disable).httpBasic(Customizer.withDefaults()).build();
  }

  /** Would turn every refusal that reaches it into an error. */
  @RestControllerAdvice(assignableTypes = {StoryHandlers.class, DeskController.class})
  static class CatchAll {
    @ExceptionHandler(RuntimeException.class)
    ResponseEntity<String> failed(RuntimeException failure) {
      return ResponseEntity.internalServerError().body(failure.toString());
    }
  }
}
