package dev.permittable.acl.spring.sample;

import static org.springframework.security.test.web.servlet.setup.SecurityMockMvcConfigurers.springSecurity;

import dev.permittable.acl.jpa.Acl;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.context.WebApplicationContext;

/** Starts the sample application with further settings or beans, and fills it. */
public final class Samples {
  private final TransactionTemplate transactions;
  private final EntityManager entityManager;
  private final Acl acl;

  public Samples(ApplicationContext context) {
    transactions = new TransactionTemplate(context.getBean(PlatformTransactionManager.class));
    entityManager =
        SharedEntityManagerCreator.createSharedEntityManager(
            context.getBean(EntityManagerFactory.class));
    acl = context.getBean(Acl.class);
  }

  public static ConfigurableApplicationContext start(List<Class<?>> beans, String... settings) {
    Stream<String> base =
        Stream.of("spring.config.name=sample", "server.port=0", "server.address=127.0.0.1");
    return new SpringApplicationBuilder(SampleApplication.class)
        .sources(beans.toArray(Class<?>[]::new))
        .run(
            Stream.concat(base, Arrays.stream(settings))
                .map(setting -> "--" + setting)
                .toArray(String[]::new));
  }

  public static MockMvc browser(ApplicationContext context) {
    return MockMvcBuilders.webAppContextSetup((WebApplicationContext) context)
        .apply(springSecurity())
        .build();
  }

  /** What a form sign-in leaves in the security context. */
  public static Authentication signIn(String username, String... authorities) {
    UserDetails details =
        new org.springframework.security.core.userdetails.User(
            username, "", AuthorityUtils.createAuthorityList(authorities));
    Authentication authentication =
        UsernamePasswordAuthenticationToken.authenticated(details, null, details.getAuthorities());
    SecurityContextHolder.getContext().setAuthentication(authentication);
    return authentication;
  }

  public void write(Runnable work) {
    transactions.executeWithoutResult(status -> work.run());
  }

  /** A user with a name that no other test has. */
  public User member(String... roles) {
    return named("user-" + UUID.randomUUID(), roles);
  }

  public User named(String username, String... roles) {
    User user = new User();
    user.username = username;
    write(
        () -> {
          entityManager.persist(user);
          Arrays.stream(roles).forEach(role -> acl.roles().assign(user, role));
        });
    return user;
  }

  public Article article(User author) {
    return article(author, article -> {});
  }

  public Article article(User author, Consumer<Article> details) {
    Article article = new Article();
    article.author = author;
    article.title = "Title";
    details.accept(article);
    write(() -> entityManager.persist(article));
    return article;
  }

  public Comment comment(Article article) {
    Comment comment = new Comment();
    comment.article = article;
    write(() -> entityManager.persist(comment));
    return comment;
  }
}
