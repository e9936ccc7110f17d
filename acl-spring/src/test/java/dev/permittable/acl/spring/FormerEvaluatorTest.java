package dev.permittable.acl.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.spring.sample.Article;
import dev.permittable.acl.spring.sample.ArticleService;
import dev.permittable.acl.spring.sample.Samples;
import dev.permittable.acl.spring.sample.User;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.access.expression.DenyAllPermissionEvaluator;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

/** What {@code hasPermission} answers in an application that moves from Spring Security ACL. */
class FormerEvaluatorTest {
  static class Former {
    @Bean
    static PermissionEvaluator formerEvaluator() {
      return new DenyAllPermissionEvaluator();
    }
  }

  @AfterEach
  void signOut() {
    SecurityContextHolder.clearContext();
  }

  private static Article articleOfTheSignedIn(Samples samples) {
    User author = samples.member();
    Samples.signIn(author.username);
    return samples.article(author);
  }

  @Test
  void anEvaluatorOfTheApplicationsOwnAnswersUntilItIsRemoved() {
    try (var context = Samples.start(List.of(Former.class))) {
      Article article = articleOfTheSignedIn(new Samples(context));
      assertThat(context.getBean(CurrentActor.class).get().can("articles#edit", article)).isTrue();
      assertThatThrownBy(() -> context.getBean(ArticleService.class).titleOf(article))
          .isInstanceOf(AccessDeniedException.class);
    }
  }

  @Test
  void thenOnlyARouteIsAllowed() {
    try (var context = Samples.start(List.of())) {
      Article article = articleOfTheSignedIn(new Samples(context));
      Authentication author = SecurityContextHolder.getContext().getAuthentication();
      PermissionEvaluator evaluator = context.getBean(PermissionEvaluator.class);
      assertThat(evaluator.hasPermission(author, article, "articles#edit")).isTrue();
      assertThat(evaluator.hasPermission(author, article, "read")).isFalse();
      assertThat(evaluator.hasPermission(author, article, "WRITE")).isFalse();
      assertThatIllegalArgumentException()
          .isThrownBy(() -> evaluator.hasPermission(author, article, 1));
    }
  }
}
