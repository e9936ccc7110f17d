package dev.permittable.acl.spring.internal.security;

import jakarta.servlet.http.HttpServletRequest;
import org.springframework.context.ApplicationContext;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.web.access.WebInvocationPrivilegeEvaluator;
import org.springframework.util.ClassUtils;

/** The guards' few uses of Spring Security, which an application need not have. */
public final class SpringSecurity {
  public static final boolean PRESENT =
      ClassUtils.isPresent(
          "org.springframework.security.web.SecurityFilterChain",
          SpringSecurity.class.getClassLoader());

  private SpringSecurity() {}

  /** Its filter catches this, remembers the request and starts the sign-in. */
  public static RuntimeException signInRequest() {
    return Calls.denial();
  }

  /** Whether the URL rules of the filter chains, if there are any, let the current user through. */
  public static boolean admits(ApplicationContext beans, HttpServletRequest request) {
    return !PRESENT || Calls.admits(beans, request);
  }

  /** A class of its own, so that it is loaded only when Spring Security is there. */
  private static final class Calls {
    static RuntimeException denial() {
      return new AccessDeniedException("Sign in first");
    }

    static boolean admits(ApplicationContext beans, HttpServletRequest request) {
      WebInvocationPrivilegeEvaluator rules =
          beans.getBeanProvider(WebInvocationPrivilegeEvaluator.class).getIfUnique();
      Authentication user =
          beans
              .getBeanProvider(SecurityContextHolderStrategy.class)
              .getIfUnique(SecurityContextHolder::getContextHolderStrategy)
              .getContext()
              .getAuthentication();
      String context = request.getContextPath();
      return rules == null
          || rules.isAllowed(
              context,
              request.getRequestURI().substring(context.length()),
              request.getMethod(),
              user);
    }
  }
}
