package dev.permittable.acl.spring.internal.repository;

import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.internal.json.Readers;
import dev.permittable.acl.spring.internal.setup.Database;
import dev.permittable.acl.spring.internal.setup.EnforcedUnits;
import dev.permittable.acl.spring.internal.setup.EntityKey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.Order;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.data.projection.TargetAware;
import org.springframework.data.repository.core.RepositoryInformation;
import org.springframework.data.repository.support.Repositories;
import org.springframework.data.rest.core.mapping.PropertyAwareResourceMapping;
import org.springframework.data.rest.core.mapping.ResourceMappings;
import org.springframework.data.rest.core.mapping.ResourceMetadata;
import org.springframework.hateoas.CollectionModel;
import org.springframework.hateoas.EntityModel;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/**
 * Filters what Spring Data REST serves at {@code /shelves/1/books}. It reads that from the owning
 * entity, and would pass the repository of the books by.
 */
@Order(0)
@ControllerAdvice(basePackages = "org.springframework.data.rest.webmvc")
final class AssociationResources implements ResponseBodyAdvice<Object>, SmartInitializingSingleton {
  private final CurrentActor actor;
  private final ObjectProvider<ResourceMappings> mappings;
  private final ObjectProvider<Readers> readers;
  private final Supplier<List<Class<?>>> enforced;
  private final ObjectProvider<Database> database;

  /** By entity class, the route that restricts {@code findById} of its repository. */
  private final Supplier<Map<Class<?>, String>> routes;

  AssociationResources(
      CurrentActor actor, ObjectProvider<ResourceMappings> mappings, ListableBeanFactory beans) {
    this.actor = actor;
    this.mappings = mappings;
    readers = beans.getBeanProvider(Readers.class);
    database = beans.getBeanProvider(Database.class);
    enforced =
        SingletonSupplier.of(
            () ->
                database.stream()
                    .flatMap(
                        unit ->
                            EnforcedUnits.readEnforced(
                                unit.entityManager().getEntityManagerFactory())
                                .stream())
                    .toList());
    routes = SingletonSupplier.of(() -> routesOf(new Repositories(beans)));
  }

  private static Map<Class<?>, String> routesOf(Repositories repositories) {
    Map<Class<?>, String> routes = new HashMap<>();
    for (Class<?> type : repositories) {
      RepositoryInformation repository = repositories.getRequiredRepositoryInformation(type);
      repository
          .getCrudMethods()
          .getFindOneMethod()
          .map(find -> new RepositoryRoutes(repository.getRepositoryInterface()).of(find).route())
          .ifPresent(route -> routes.put(type, route));
    }
    return routes;
  }

  @Override
  public void afterSingletonsInstantiated() {
    mappings.ifAvailable(
        all -> {
          for (Class<?> type : routes.get().keySet()) {
            ResourceMetadata resource = all.getMetadataFor(type);
            if (resource != null
                && resource.isExported()
                && resource.getExcerptProjection().isPresent()) {
              LogFactory.getLog(AssociationResources.class)
                  .warn(
                      "Spring Data REST embeds the excerpt of any %s, hidden or not, in the resources that refer to it; remove the excerptProjection"
                          .formatted(type.getSimpleName()));
            }
          }
        });
  }

  @Override
  public boolean supports(
      MethodParameter result, Class<? extends HttpMessageConverter<?>> converter) {
    return result.getExecutable().getName().startsWith("followPropertyReference");
  }

  @Override
  public @Nullable Object beforeBodyWrite(
      @Nullable Object body,
      MethodParameter result,
      MediaType type,
      Class<? extends HttpMessageConverter<?>> converter,
      ServerHttpRequest request,
      ServerHttpResponse response) {
    if (body == null || !admit()) {
      return body;
    } else if (body instanceof CollectionModel<?> many
        && !result.getExecutable().getName().endsWith("Compact")) {
      List<?> kept = many.getContent().stream().filter(this::isVisible).toList();
      return kept.size() == many.getContent().size()
          ? many
          : CollectionModel.of(kept, many.getLinks());
    } else if (body instanceof EntityModel<?> one && !(one.getContent() instanceof Map)) {
      if (!isVisible(one)) {
        throw new ResponseStatusException(HttpStatus.NOT_FOUND);
      }
      return one;
    }
    throw new ResponseStatusException(
        HttpStatus.NOT_ACCEPTABLE,
        "An association to restricted entities is served neither as a list of URIs nor as a map");
  }

  /**
   * Refuses an association that the actor may not read, and tells whether it leads to restricted
   * entities.
   */
  private boolean admit() {
    Map<?, ?> path =
        (Map<?, ?>)
            Objects.requireNonNull(
                RequestContextHolder.currentRequestAttributes()
                    .getAttribute(
                        HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE,
                        RequestAttributes.SCOPE_REQUEST));
    List<Class<?>> restricted =
        Stream.concat(routes.get().keySet().stream(), enforced.get().stream()).toList();
    for (ResourceMetadata owner : mappings.getObject()) {
      PropertyAwareResourceMapping association =
          owner.isExported() && owner.getPath().matches(String.valueOf(path.get("repository")))
              ? owner.getProperty(String.valueOf(path.get("property")))
              : null;
      if (association != null) {
        requireReadable(
            owner.getDomainType(),
            String.valueOf(path.get("id")),
            association.getProperty().getName());
        Class<?> target = association.getProperty().getActualType();
        return restricted.stream()
            .anyMatch(type -> type.isAssignableFrom(target) || target.isAssignableFrom(type));
      }
    }
    return !restricted.isEmpty();
  }

  private void requireReadable(Class<?> type, String id, String attribute) {
    if (enforced.get().stream().anyMatch(type::isAssignableFrom)) {
      Database unit = database.getObject();
      boolean readable =
          unit.ask(
              () ->
                  EntityKey.id(unit, type)
                      .find(id, DefaultConversionService.getSharedInstance())
                      .filter(owner -> readers.getObject().sightOf(owner).shows(attribute))
                      .isPresent());
      if (!readable) {
        throw new ResponseStatusException(HttpStatus.NOT_FOUND);
      }
    }
  }

  private boolean isVisible(Object item) {
    Object content = item instanceof EntityModel<?> model ? model.getContent() : item;
    Object entity =
        Hibernate.unproxy(content instanceof TargetAware excerpt ? excerpt.getTarget() : content);
    return entity == null
        || (routes.get().entrySet().stream()
                .filter(restriction -> restriction.getKey().isInstance(entity))
                .allMatch(
                    restriction -> actor.get().explain(restriction.getValue(), entity).allowed())
            && (enforced.get().isEmpty() || readers.getObject().sightOf(entity).isVisible()));
  }
}
