package dev.permittable.acl.spring.internal.standin;

import dev.permittable.acl.jpa.Acl;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.web.servlet.AsyncHandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.handler.MappedInterceptor;

/**
 * Has a request that a test with {@link AsSystem} sends on its own thread judged for the request's
 * user.
 */
record RequestsInTests(BeanFactory beans) implements AsyncHandlerInterceptor {
  private static final String SUSPENDED = RequestsInTests.class.getName();

  static Object of(BeanFactory beans) {
    return new MappedInterceptor(null, new RequestsInTests(beans));
  }

  @Override
  public boolean preHandle(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    if (SystemInTests.IN_MARKED_TEST.get()) {
      handOver();
      SystemInTests.IN_MARKED_TEST.set(false);
      request.setAttribute(SUSPENDED, true);
    }
    return true;
  }

  @Override
  public void postHandle(
      HttpServletRequest request,
      HttpServletResponse response,
      Object handler,
      @Nullable ModelAndView view) {
    if (request.getAttribute(SUSPENDED) != null) {
      handOver();
    }
  }

  @Override
  public void afterCompletion(
      HttpServletRequest request,
      HttpServletResponse response,
      Object handler,
      @Nullable Exception failure) {
    afterConcurrentHandlingStarted(request, response, handler);
  }

  @Override
  public void afterConcurrentHandlingStarted(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    if (request.getAttribute(SUSPENDED) != null) {
      request.removeAttribute(SUSPENDED);
      SystemInTests.IN_MARKED_TEST.set(true);
    }
  }

  /**
   * The test's transaction, if it has one, holds the changes of both; a block flushes as it begins.
   */
  private void handOver() {
    if (TransactionSynchronizationManager.isActualTransactionActive()) {
      beans.getBean(Acl.class).runAsSystem(() -> {});
    }
  }
}
