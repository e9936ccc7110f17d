package dev.permittable.acl.spring.internal.guard.web;

import dev.permittable.acl.internal.text.Mistakes;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.spring.guard.Guarded;
import dev.permittable.acl.spring.internal.guard.Controllers;
import dev.permittable.acl.spring.internal.guard.Guard;
import dev.permittable.acl.spring.internal.guard.GuardAudit;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Finds the handlers whose guards hold a mistake or would never be asked. */
public record MappingAudit(
    HandlerGuards guards, List<String> packages, ObjectProvider<HandlerMapping> mappings)
    implements GuardAudit.HandlerAudit {
  @Override
  public void audit(Mistakes mistakes) {
    Set<String> unmatched = new TreeSet<>(packages);
    for (RequestMappingHandlerMapping mapping :
        mappings.stream().flatMap(MappingAudit::annotated).toList()) {
      mapping
          .getHandlerMethods()
          .forEach(
              (info, handler) -> {
                unmatched.removeIf(name -> handler.getBeanType().getName().startsWith(name + '.'));
                try {
                  audit(handler, info.getPatternValues(), mapping);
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
  }

  /** Spring Data REST keeps its mappings inside one bean. */
  private static Stream<RequestMappingHandlerMapping> annotated(Object mapping) {
    if (mapping instanceof Iterable<?> inner) {
      return StreamSupport.stream(inner.spliterator(), false).flatMap(MappingAudit::annotated);
    }
    return mapping instanceof RequestMappingHandlerMapping own ? Stream.of(own) : Stream.empty();
  }

  private void audit(
      HandlerMethod handler, Set<String> patterns, RequestMappingHandlerMapping mapping) {
    Guard guard = guards.of(handler);
    HandlerInterceptor[] interceptors = mapping.getAdaptedInterceptors();
    if (!guard.isOpen()
        && (interceptors == null
            || Arrays.stream(interceptors).noneMatch(each -> asksGuardOf(handler, each)))) {
      throw new IllegalArgumentException(
          "its handler mapping ignores WebMvcConfigurer beans, so the guard would never run; implement WebMvcConfigurer rather than extend WebMvcConfigurationSupport");
    }
    for (String variable : guard.variables()) {
      for (String pattern : patterns) {
        if (!pattern.contains('{' + variable + '}') && !pattern.contains('{' + variable + ':')) {
          throw new IllegalArgumentException(
              "%s has no path variable {%s}; name the right one in \"id\", \"parent\" or \"ancestors\""
                  .formatted(Names.quote(pattern), variable));
        }
      }
    }
  }

  private static boolean asksGuardOf(HandlerMethod handler, HandlerInterceptor interceptor) {
    return interceptor instanceof MappedInterceptor mapped
        ? mapped.getInterceptor() instanceof GuardInterceptor.ForDataRest
            && Controllers.isOfDataRest(handler.getBeanType())
        : interceptor instanceof GuardInterceptor;
  }
}
