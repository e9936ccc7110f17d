package dev.permittable.acl.spring.internal.guard.web;

import dev.permittable.acl.Permittable;
import dev.permittable.acl.spring.internal.guard.GuardAnnotations;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.data.repository.CrudRepository;
import org.springframework.data.repository.core.CrudMethods;
import org.springframework.data.repository.core.RepositoryInformation;
import org.springframework.data.repository.support.Repositories;
import org.springframework.data.rest.core.mapping.ResourceMappings;
import org.springframework.data.rest.core.mapping.ResourceMetadata;
import org.springframework.data.rest.core.mapping.ResourceType;
import org.springframework.http.HttpMethod;

/** Warns of the repositories that Spring Data REST lets anyone write through. */
final class DataRestAudit {
  private static final Log LOG = LogFactory.getLog(DataRestAudit.class);
  private static final List<String> METHOD_SECURITY =
      List.of(
          "org.springframework.security.access.prepost.PreAuthorize",
          "org.springframework.security.access.annotation.Secured",
          "jakarta.annotation.security.RolesAllowed",
          "jakarta.annotation.security.DenyAll");

  private DataRestAudit() {}

  static void run(ApplicationContext beans) {
    beans.getBeanProvider(ResourceMappings.class).stream()
        .findFirst()
        .ifPresent(mappings -> audit(mappings, new Repositories(beans)));
  }

  private static void audit(ResourceMappings mappings, Repositories repositories) {
    for (Class<?> type : repositories) {
      ResourceMetadata resource = mappings.getMetadataFor(type);
      if (resource == null
          || !resource.isExported()
          || !type.isAnnotationPresent(Permittable.class)) {
        continue;
      }
      RepositoryInformation repository = repositories.getRequiredRepositoryInformation(type);
      Class<?> declared = repository.getRepositoryInterface();
      CrudMethods methods = repository.getCrudMethods();
      List<String> open =
          Stream.concat(
                  methods
                      .getSaveMethod()
                      .filter(
                          any ->
                              offers(resource, HttpMethod.POST, HttpMethod.PUT, HttpMethod.PATCH))
                      .stream(),
                  methods
                      .getDeleteMethod()
                      .filter(any -> offers(resource, HttpMethod.DELETE))
                      .map(method -> calledFor(method, declared))
                      .stream())
              .filter(method -> !isGuarded(declared, method))
              .map(Method::getName)
              .toList();
      if (!open.isEmpty()) {
        LOG.warn(
            "Spring Data REST exports %s, and nothing guards its %s, so whoever reaches it can write any %s; redeclare each with @RequireRoute, or with @RestResource(exported = false)"
                .formatted(
                    declared.getSimpleName(), String.join(" and ", open), type.getSimpleName()));
      }
    }
  }

  private static boolean offers(ResourceMetadata resource, HttpMethod... methods) {
    return Arrays.stream(ResourceType.values())
        .map(resource.getSupportedHttpMethods()::getMethodsFor)
        .anyMatch(offered -> Arrays.stream(methods).anyMatch(offered::contains));
  }

  /** Spring Data REST deletes by id unless the repository redeclares {@code delete}. */
  private static Method calledFor(Method delete, Class<?> repository) {
    if (delete.getDeclaringClass() != CrudRepository.class) {
      return delete;
    }
    return Arrays.stream(repository.getMethods())
        .filter(method -> method.getName().equals("deleteById") && !method.isBridge())
        .min(Comparator.comparing(method -> method.getDeclaringClass() == CrudRepository.class))
        .orElse(delete);
  }

  private static boolean isGuarded(Class<?> repository, Method method) {
    return new GuardAnnotations(repository, method).appliesToMethod()
        || Stream.of(repository, method)
            .map(GuardAnnotations::annotationsOf)
            .anyMatch(annotations -> METHOD_SECURITY.stream().anyMatch(annotations::isPresent));
  }
}
