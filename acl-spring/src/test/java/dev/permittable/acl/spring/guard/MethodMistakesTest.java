package dev.permittable.acl.spring.guard;

import static dev.permittable.acl.spring.guard.Refusal.Answer.NOT_FOUND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.spring.sample.Article;
import dev.permittable.acl.spring.sample.Comment;
import dev.permittable.acl.spring.sample.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mockito.Mockito;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;

@ExtendWith(OutputCaptureExtension.class)
class MethodMistakesTest {
  static class Faulty {
    @RequireRole(any = "editor")
    private void hidden() {}

    @RequireRole(any = "editor")
    public static void shared() {}

    @RequireRole(any = "editor")
    public final void fixed() {}

    @RequireRoute
    public void nameless() {}

    @RequireRoute(value = "articles#edit", entity = Article.class)
    public void byKey(long key) {}

    @RequireRoute(value = "articles#edit", entity = Article.class, id = "ids")
    public void many(List<Long> ids) {}

    @RequireRole(any = "editor")
    @OnRefusal(NOT_FOUND)
    public void answering() {}

    @RequireRoute(value = "article#edit", type = Article.class)
    public void misspelt() {}

    @RequireRoute(
        value = "comments#create",
        type = Comment.class,
        parent = "article",
        ancestors = "blog")
    public void tooHigh(long article, long blog) {}

    void call() {
      hidden();
    }
  }

  static final class Closed {
    @RequireRole(any = "editor")
    public void run() {}
  }

  static class Wiring {
    @Bean
    @RequireRole(any = "editor")
    String greeting() {
      return "hello";
    }

    @Bean
    static BeanFactoryPostProcessor registering() {
      return beans -> {
        beans.registerSingleton("readyMade", new SelfCalling());
        beans.registerSingleton("mocked", Mockito.mock(Late.class));
      };
    }
  }

  @Lazy
  static class Late {
    @RequireRule("membre")
    public void run() {}
  }

  static class SelfCalling {
    @RequireRole(any = "editor")
    public void publish() {}

    @RequireRole(any = "editor")
    public void guardedAlike() {
      publish();
    }

    public void publishAll() {
      publish();
    }
  }

  @Test
  void anAnnotationThatCannotBeEnforcedStopsStartUp() {
    assertThatThrownBy(
            () ->
                Samples.start(List.of(Faulty.class, Closed.class, Late.class, Wiring.class))
                    .close())
        .hasMessageContainingAll(
            "13 mistakes",
            "Wiring: greeting(): only the container calls it",
            "the bean was made too early, or outside the container",
            "Faulty: hidden(): a private or static method cannot be guarded",
            "shared(): a private or static",
            "fixed(): a final method",
            "nameless(): only a controller's name gives a route",
            "byKey(): it has no parameter \"id\"",
            "many(): a guard checks one entity",
            "answering(): this is no handler",
            "did you mean \"articles#edit\"?",
            "tooHigh(): Article has no parent",
            "Closed: run(): a final method or class",
            "Late: run(): no policy has a rule");
  }

  /** The bean by which WebFlux is recognised. */
  static class Reactive {
    @Bean
    Object webHandler() {
      return new Object();
    }
  }

  @Test
  void aGuardedHandlerOutsideSpringMvcStopsStartUp() {
    assertThatThrownBy(
            () ->
                Samples.start(List.of(Reactive.class), "spring.main.web-application-type=none")
                    .close())
        .hasMessageContaining("ArticlesController: edit(): guards do not run in WebFlux");
  }

  @Test
  void aCallThatGoesAroundTheProxyIsWarnedOf(CapturedOutput log) {
    Samples.start(List.of(SelfCalling.class), "spring.main.web-application-type=none").close();
    assertThat(log.getOut())
        .contains("In SelfCalling, publishAll() calls the guarded publish()")
        .doesNotContain("guardedAlike");
  }
}
