package notes;

import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.web.SecurityFilterChain;

@SpringBootApplication
public class NotesApplication {
  public static void main(String[] arguments) {
    SpringApplication.run(NotesApplication.class, arguments);
  }

  @Bean
  ApplicationRunner people(Members members) {
    return arguments -> {
      members.save(new Member(1, "ann", null));
      members.save(new Member(2, "bob", null));
      members.save(new Member(3, "cid", null));
      members.save(new Member(4, "dee", "auditor"));
    };
  }

  @Bean
  UserDetailsService users(Members members) {
    return name ->
        members
            .findByUsername(name)
            .map(member -> User.withUsername(name).password("{noop}secret").build())
            .orElseThrow(() -> new UsernameNotFoundException("No such member"));
  }

  @Bean
  SecurityFilterChain security(HttpSecurity http) throws Exception {
    return http.authorizeHttpRequests(urls -> urls.anyRequest().authenticated())
        .httpBasic(Customizer.withDefaults())
        .csrf(csrf -> csrf.disable())
        .build();
  }
}
