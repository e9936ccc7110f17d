package dev.permittable.acl.spring.internal.standin;

import dev.permittable.acl.spring.test.WithActor;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.TestExecutionListener;

/** Puts the actor of a {@link WithActor} in place for one test. */
public final class WithActorListener implements TestExecutionListener {
  @Override
  public void beforeTestMethod(TestContext test) {
    WithActor actor = actorOf(test);
    if (actor != null) {
      scopeOf(test).state(actor);
    }
  }

  @Override
  public void afterTestMethod(TestContext test) {
    if (actorOf(test) != null && test.hasApplicationContext()) {
      test.getApplicationContext()
          .getBeanProvider(StandInScope.class)
          .ifAvailable(StandInScope::clear);
    }
  }

  private static @Nullable WithActor actorOf(TestContext test) {
    WithActor own =
        AnnotatedElementUtils.findMergedAnnotation(test.getTestMethod(), WithActor.class);
    return own == null
        ? TestContextAnnotationUtils.findMergedAnnotation(test.getTestClass(), WithActor.class)
        : own;
  }

  private static StandInScope scopeOf(TestContext test) {
    StandInScope scope =
        test.getApplicationContext().getBeanProvider(StandInScope.class).getIfAvailable();
    if (scope == null) {
      throw new IllegalStateException(
          "@WithActor is for a @WebMvcTest. This test has a database, so store a user and sign it in, as with @WithMockUser");
    }
    return scope;
  }
}
