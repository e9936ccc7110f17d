package dev.permittable.acl.spring.admin;

import dev.permittable.acl.Access;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rules;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.io.Serializable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.web.SecurityFilterChain;

/** The application whose permissions the tests manage. Any password signs in. */
@SpringBootConfiguration
@EnableAutoConfiguration
class Office {
  static final String SHOW = "articles#show";
  static final String EDIT = "articles#edit";
  static final String MANAGE = "acl#manage";

  @Bean
  SecurityFilterChain security(HttpSecurity http, @Value("${office.csrf:false}") boolean csrf)
      throws Exception {
    return http.csrf(csrf ? Customizer.withDefaults() : AbstractHttpConfigurer::disable)
        .httpBasic(Customizer.withDefaults())
        .build();
  }

  @Bean
  UserDetailsService users() {
    return name -> User.withUsername(name).password("").build();
  }

  @Bean
  PasswordEncoder anyPassword() {
    return new PasswordEncoder() {
      @Override
      public String encode(CharSequence password) {
        return "";
      }

      @Override
      public boolean matches(CharSequence password, String encoded) {
        return true;
      }
    };
  }

  @Entity(name = "User")
  @Table(name = "person")
  @Permitted
  static class Person {
    @Id Long id;
    String username;
    String name;
    String secret = "hunter2";

    Person() {}

    Person(long id, String username, String name) {
      this.id = id;
      this.username = username;
      this.name = name;
    }
  }

  @Entity(name = "Folder")
  @Permittable(
      masks = {@Mask(route = SHOW, everyone = Access.ALLOW), @Mask(route = {EDIT, MANAGE})})
  static class Folder {
    @Id String id;

    Folder() {}

    Folder(String id) {
      this.id = id;
    }
  }

  @Entity(name = "Article")
  @Permittable(
      parent = "folder",
      masks = {
        @Mask(route = SHOW),
        @Mask(route = EDIT, everyone = Access.DENY, allow = "role:editor", owner = "author"),
        @Mask(route = MANAGE, owner = "author")
      })
  static class Article {
    @Id Long id;
    String title;

    @ManyToOne(fetch = FetchType.LAZY)
    Person author;

    @ManyToOne(fetch = FetchType.LAZY)
    Folder folder;

    Article() {}

    Article(long id, String title, Person author, Folder folder) {
      this.id = id;
      this.title = title;
      this.author = author;
      this.folder = folder;
    }
  }

  /** Has its name in two attributes. */
  @Entity(name = "Visitor")
  @Permitted
  static class Visitor {
    @Id Long id;
    String firstName;
    String lastName;

    Visitor() {}

    Visitor(long id, String firstName, String lastName) {
      this.id = id;
      this.firstName = firstName;
      this.lastName = lastName;
    }
  }

  /** Declares no route. */
  @Entity(name = "Footnote")
  @Permittable(parent = "article")
  static class Footnote {
    @Id long id;

    @ManyToOne(fetch = FetchType.LAZY)
    Article article;
  }

  /** Has a composite id and no name, and does not declare the right to manage it. */
  @Entity(name = "Desk")
  @IdClass(Desk.Place.class)
  @Permittable(masks = @Mask(route = {"desks#book", "desks#move"}), policy = DeskPolicy.class)
  static class Desk {
    record Place(int room, int seat) implements Serializable {}

    @Id int room;
    @Id int seat;
  }

  static class DeskPolicy implements Policy {
    @Override
    public void define(Routes routes) {
      routes
          .on("desks#move")
          .allow(
              Rules.custom(
                  "free",
                  Desk.class,
                  (actor, desk) -> {
                    throw new IllegalStateException("The floor plan is missing");
                  }));
    }
  }
}
