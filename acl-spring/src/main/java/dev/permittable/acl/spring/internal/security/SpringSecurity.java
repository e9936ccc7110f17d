package dev.permittable.acl.spring.internal.security;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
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

  public static boolean isSignInRequest(Exception failure) {
    return PRESENT && Calls.isSignInRequest(failure);
  }

  /** The name of whoever is signed in, be it a subject or not. */
  public static @Nullable String signedInName() {
    return PRESENT ? Calls.signedInName() : null;
  }

  /** Whether the URL rules of the filter chains, if there are any, let the current user through. */
  public static boolean admits(ApplicationContext beans, HttpServletRequest request) {
    return !PRESENT || Calls.admits(beans, request);
  }

  /** A class of its own, so that it is loaded only when Spring Security is there. */
  private static final class Calls {
    private static final class SignInRequest extends AccessDeniedException {
      SignInRequest() {
        super("Sign in first");
      }
    }

    static RuntimeException denial() {
      return new SignInRequest();
    }

    static boolean isSignInRequest(Exception failure) {
      return failure instanceof SignInRequest;
    }

    static @Nullable String signedInName() {
      Authentication user = SecurityContextHolder.getContext().getAuthentication();
      return user != null && new AuthenticationTrustResolverImpl().isAuthenticated(user)
          ? user.getName()
          : null;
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
