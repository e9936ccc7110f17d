package dev.permittable.acl.spring.sample;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

/** Defines no bean of Permittable's. */
@SpringBootApplication
@EnableMethodSecurity
public class SampleApplication {
  @Bean
  @ConditionalOnWebApplication
  SecurityFilterChain security(HttpSecurity http) throws Exception {
    return http.authorizeHttpRequests(
            urls -> urls.requestMatchers("/plain/staff").authenticated().anyRequest().permitAll())
        .formLogin(Customizer.withDefaults())
        .build();
  }
}
