package dev.permittable.acl.spring.internal.web;

import dev.permittable.acl.internal.text.Mistakes;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.spring.guard.Guarded;
import dev.permittable.acl.spring.internal.guard.Guard;
import dev.permittable.acl.spring.internal.guard.Guards;
import dev.permittable.acl.spring.internal.guard.Requirement;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Stops start-up if a guard holds a mistake or would never be asked. */
public final class GuardAudit implements SmartInitializingSingleton {
  private final Guards guards;
  private final List<String> packages;
  private final ObjectProvider<RequestMappingHandlerMapping> mappings;

  public GuardAudit(
      Guards guards, List<String> packages, ObjectProvider<RequestMappingHandlerMapping> mappings) {
    this.guards = guards;
    this.packages = packages;
    this.mappings = mappings;
  }

  @Override
  public void afterSingletonsInstantiated() {
    Mistakes mistakes = new Mistakes();
    Set<String> unmatched = new TreeSet<>(packages);
    for (RequestMappingHandlerMapping mapping : mappings) {
      mapping
          .getHandlerMethods()
          .forEach(
              (info, handler) -> {
                unmatched.removeIf(name -> handler.getBeanType().getName().startsWith(name + '.'));
                try {
                  audit(guards.of(handler), info.getPatternValues(), mapping);
                } catch (IllegalArgumentException mistake) {
                  mistakes.add(
                      handler.getBeanType(),
                      handler.getMethod().getName() + "(): " + mistake.getMessage());
                }
              });
    }
    for (String name : unmatched) {
      mistakes.add(
          Guarded.class,
          "permittable.guards.packages names "
              + Names.quote(name)
              + ", which holds no controller; correct or remove it");
    }
    mistakes.throwIfAny();
  }

  private static void audit(
      Guard guard, Set<String> patterns, RequestMappingHandlerMapping mapping) {
    HandlerInterceptor[] interceptors = mapping.getAdaptedInterceptors();
    if (!guard.isOpen()
        && (interceptors == null
            || Arrays.stream(interceptors).noneMatch(GuardInterceptor.class::isInstance))) {
      throw new IllegalArgumentException(
          "its handler mapping ignores WebMvcConfigurer beans, so the guard would never run; implement WebMvcConfigurer rather than extend WebMvcConfigurationSupport");
    }
    for (Requirement requirement : guard.requirements()) {
      for (String variable : requirement.variables()) {
        for (String pattern : patterns) {
          if (!pattern.contains('{' + variable + '}') && !pattern.contains('{' + variable + ':')) {
            throw new IllegalArgumentException(
                "%s has no path variable {%s}; name the right one in \"id\" or \"parent\""
                    .formatted(Names.quote(pattern), variable));
          }
        }
      }
    }
  }
}
