package dev.permittable.demo;

import dev.permittable.demo.model.UserRepository;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.web.SecurityFilterChain;

/** Spring Security says who someone is; the guards on the controllers say what they may do. */
@Configuration(proxyBeanMethods = false)
final class SignIn {
  @Bean
  SecurityFilterChain security(HttpSecurity http) {
    return http.authorizeHttpRequests(
            urls -> urls.requestMatchers("/admin/**").authenticated().anyRequest().permitAll())
        .formLogin(form -> form.loginPage("/login"))
        .logout(logout -> logout.logoutSuccessUrl("/"))
        .build();
  }

  @Bean
  PasswordEncoder passwordEncoder() {
    return PasswordEncoderFactories.createDelegatingPasswordEncoder();
  }

  @Bean
  UserDetailsService accounts(UserRepository users) {
    return username ->
        users
            .findByUsername(username)
            .map(
                user ->
                    org.springframework.security.core.userdetails.User.withUsername(
                            user.getUsername())
                        .password(user.getPasswordHash())
                        .build())
            .orElseThrow(() -> new UsernameNotFoundException("No such user"));
  }
}
