package dev.permittable.acl.spring.internal.standin;

import dev.permittable.acl.spring.AsSystem;
import dev.permittable.acl.spring.internal.setup.ActingParty;
import java.util.List;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.TestExecutionListener;
import org.springframework.util.ClassUtils;

/**
 * Lets the system act in the contexts of tests: in all of one, or in the code of a test with {@link
 * AsSystem}.
 */
public final class SystemInTests
    implements ContextCustomizerFactory, TestExecutionListener, Ordered {
  /** Whether the thread runs such a test's own code. */
  static final ThreadLocal<Boolean> IN_MARKED_TEST = ThreadLocal.withInitial(() -> false);

  private enum Customizer implements ContextCustomizer {
    INSTANCE;

    @Override
    public void customizeContext(
        ConfigurableApplicationContext context, MergedContextConfiguration merged) {
      boolean everywhere =
          Binder.get(context.getEnvironment())
              .bind("permittable.tests-as-system", Boolean.class)
              .orElse(false);
      ActingParty.InTest system = () -> everywhere || IN_MARKED_TEST.get();
      context.getBeanFactory().registerSingleton("permittableSystemInTests", system);
      if (ClassUtils.isPresent(
          "org.springframework.web.servlet.HandlerInterceptor", context.getClassLoader())) {
        context
            .getBeanFactory()
            .registerSingleton("permittableRequestsInTests", RequestsInTests.of(context));
      }
    }
  }

  @Override
  public ContextCustomizer createContextCustomizer(
      Class<?> test, List<ContextConfigurationAttributes> attributes) {
    return Customizer.INSTANCE;
  }

  /** Around a test's transaction, whose listener has 4000. */
  @Override
  public int getOrder() {
    return 3900;
  }

  @Override
  public void beforeTestClass(TestContext test) {
    IN_MARKED_TEST.set(
        TestContextAnnotationUtils.hasAnnotation(test.getTestClass(), AsSystem.class));
  }

  @Override
  public void beforeTestMethod(TestContext test) {
    IN_MARKED_TEST.set(
        AnnotatedElementUtils.hasAnnotation(test.getTestMethod(), AsSystem.class)
            || TestContextAnnotationUtils.hasAnnotation(test.getTestClass(), AsSystem.class));
  }

  @Override
  public void afterTestMethod(TestContext test) {
    beforeTestClass(test);
  }

  @Override
  public void afterTestClass(TestContext test) {
    IN_MARKED_TEST.remove();
  }
}
