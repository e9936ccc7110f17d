package dev.permittable.acl.spring.guard;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.spring.sample.Article;
import dev.permittable.acl.spring.sample.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurationSupport;

class GuardMistakesTest {
  @RestController
  static class FaultyController {
    @GetMapping("/a/{id}")
    @RequireRoute(value = "article#edit", entity = Article.class)
    void route() {}

    @GetMapping("/b/{key}")
    @RequireRoute(value = "articles#edit", entity = Article.class)
    void variable() {}

    @GetMapping("/c")
    @RequireRule("membre")
    void rule() {}

    @GetMapping("/d")
    @RequireRole
    void roles() {}

    @GetMapping("/e")
    @PublicAccess
    @RequireRole(any = "editor")
    void both() {}

    @GetMapping("/f/{id}")
    @RequireRoute(value = "articles#edit", entity = String.class)
    void entity() {}

    @GetMapping("/g")
    @PublicAccess
    @OnRefusal(Refusal.Answer.REDIRECT)
    void redirect() {}

    @GetMapping("/h/{id}")
    @RequireRoute(value = "articles#edit", type = Article.class, parent = "id")
    void parent() {}

    @GetMapping("/i/{id}")
    @RequireRoute(value = "articles#edit", entity = Article.class, by = "slog")
    void attribute() {}
  }

  @Configuration
  static class OwnMvc extends WebMvcConfigurationSupport {}

  @Test
  void startUpListsEveryMistake() {
    assertThatThrownBy(
            () ->
                Samples.start(
                        List.of(FaultyController.class), "permittable.guards.packages=com.exmaple")
                    .close())
        .hasMessageContainingAll(
            "10 mistakes",
            "FaultyController: route(): Article declares no route \"article#edit\"; did you mean \"articles#edit\"?",
            "\"/b/{key}\" has no path variable {id}",
            "did you mean \"member\"?",
            "@RequireRole names no role",
            "@PublicAccess contradicts",
            "String is not a @Permittable entity",
            "REDIRECT and \"to\" together",
            "Article has no parent",
            "did you mean \"slug\"?",
            "\"com.exmaple\", which holds no controller");
  }

  @Test
  void anApplicationWhoseGuardsWouldNotRunDoesNotStart() {
    assertThatThrownBy(() -> Samples.start(List.of(OwnMvc.class)).close())
        .hasMessageContaining("the guard would never run");
  }
}
