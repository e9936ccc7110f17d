package dev.permittable.acl.jpa.internal.restrict.rewrite;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.declared.EnforcedClasses;
import dev.permittable.acl.jpa.internal.declared.Enforcement;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.metamodel.Attribute;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The classes that a view restricts. A row of several of them must pass each route. Immutable. */
public final class HiddenRows {
  /** The predicate of {@code actor.where}. */
  public interface Allowed {
    Predicate where(String route, From<?, ?> from, CommonAbstractCriteria query);
  }

  /** A route that a class needs, and its subclasses but for those that have another. */
  private record Demand(EntityClass type, String route, Set<Class<?>> except) {
    boolean binds(Class<?> exact) {
      return type.javaClass().isAssignableFrom(exact) && !except.contains(exact);
    }

    boolean concerns(Class<?> other) {
      for (EntityClass concrete : type.concreteClasses()) {
        if (other.isAssignableFrom(concrete.javaClass())) {
          return true;
        }
      }
      return type.javaClass().isAssignableFrom(other);
    }
  }

  private final Model model;
  private final List<Demand> demands;

  public static HiddenRows none(Model model) {
    return new HiddenRows(model, List.of());
  }

  private HiddenRows(Model model, List<Demand> demands) {
    this.model = model;
    this.demands = demands;
  }

  /** These rows, and those of the class on which the actor may not follow the route. */
  public HiddenRows and(Class<?> type, String route) {
    return and(
        new HiddenRows(model, List.of(new Demand(model.permittable(type), route, Set.of()))));
  }

  public HiddenRows and(HiddenRows more) {
    return isEmpty()
        ? more
        : new HiddenRows(
            model, Stream.concat(demands.stream(), more.demands.stream()).distinct().toList());
  }

  public boolean isEmpty() {
    return demands.isEmpty();
  }

  /** The classes that have demands of their own. */
  public Stream<Class<?>> classes() {
    return demands.stream().map(demand -> demand.type.javaClass());
  }

  /** The rows of every enforced class on which the actor lacks the route of one operation. */
  public static HiddenRows enforced(
      Model model, Function<Enforcement, @Nullable String> operation) {
    EnforcedClasses enforced = model.enforced();
    List<Demand> demands = new ArrayList<>();
    enforced
        .all()
        .forEach(
            (type, routes) -> {
              String route = operation.apply(routes);
              if (route != null && demands.stream().noneMatch(above -> above.binds(type))) {
                Set<Class<?>> except =
                    enforced.all().keySet().stream()
                        .filter(
                            below ->
                                type.isAssignableFrom(below)
                                    && !route.equals(operation.apply(enforced.of(below))))
                        .collect(Collectors.toSet());
                demands.add(new Demand(model.permittable(type), route, except));
              }
            });
    return new HiddenRows(model, List.copyOf(demands));
  }

  /** Whether an entity that is declared with this type could be hidden. */
  public boolean mayInclude(Class<?> type) {
    for (Demand demand : demands) {
      if (demand.concerns(type)) {
        return true;
      }
    }
    return false;
  }

  /** The routes that the actor needs on an entity of just this class. */
  public List<String> routesOf(Class<?> type) {
    return demands.stream().filter(demand -> demand.binds(type)).map(Demand::route).toList();
  }

  boolean hasUnreadableFields() {
    return demands.stream()
        .anyMatch(
            demand ->
                demand.type.concreteClasses().stream()
                    .anyMatch(type -> !type.spec().readable(demand.route).isEmpty()));
  }

  Mappings mappings() {
    return new Mappings(model);
  }

  /** Whether the class is an embeddable that has, at any depth, an association to such entities. */
  boolean mayBeEmbeddedIn(Class<?> type) {
    return type != Object.class
        && model.mapping().jpa().getEmbeddables().stream()
            .filter(embeddable -> type.isAssignableFrom(embeddable.getJavaType()))
            .flatMap(embeddable -> embeddable.getAttributes().stream())
            .anyMatch(this::mayBeIn);
  }

  /** Whether loading the attribute may load a hidden entity. */
  public boolean mayBeIn(Attribute<?, ?> attribute) {
    return Nodes.typesOf(attribute)
        .anyMatch(
            type ->
                switch (type.getPersistenceType()) {
                  case BASIC -> false;
                  case EMBEDDABLE -> mayBeEmbeddedIn(type.getJavaType());
                  default -> mayInclude(type.getJavaType());
                });
  }

  /** The top of the type's hierarchy, if that has permissions. */
  Class<?> rootClassOf(Class<?> type) {
    EntityClass found = model.find(type);
    return found == null ? type : found.hierarchy().rootClass();
  }

  boolean hasSubclasses(Class<?> type) {
    return model.permittable(type).concreteClasses().stream()
        .anyMatch(at -> at.javaClass() != type);
  }

  boolean writesForMySql() {
    return model.mapping().writesForMySql();
  }

  Class<?> anyClass() {
    return model.classes().iterator().next().javaClass();
  }

  /** The hierarchy of a type that {@link #mayInclude} hidden rows; refuses if it is no entity. */
  Hierarchy hierarchyOf(Class<?> type) {
    EntityClass found = model.find(type);
    if (found == null) {
      throw Unfilterable.because(
          "it reaches restricted entities as " + type.getSimpleName() + ", which is no entity",
          "name the entity class");
    }
    return found.hierarchy();
  }

  /** The condition that the row is not hidden. */
  Predicate visible(
      From<?, ?> from, CommonAbstractCriteria query, CriteriaBuilder builder, Allowed allowed) {
    List<Predicate> all = new ArrayList<>();
    for (Demand demand : demands) {
      if (demand.concerns(from.getJavaType())) {
        Predicate passes = allowed.where(demand.route, from, query);
        if (!demand.binds(from.getJavaType()) || !demand.except.isEmpty()) {
          List<Class<?>> restricted =
              demand.type.concreteClasses().stream()
                  .<Class<?>>map(EntityClass::javaClass)
                  .filter(demand::binds)
                  .toList();
          passes = builder.or(builder.not(from.type().in(restricted)), passes);
        }
        all.add(passes);
      }
    }
    return all.size() == 1 ? all.get(0) : builder.and(all.toArray(Predicate[]::new));
  }

  @Override
  public String toString() {
    return demands.stream()
        .map(demand -> demand.type.javaClass().getSimpleName() + " by " + Names.quote(demand.route))
        .collect(Collectors.joining(", "));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HiddenRows that && demands.equals(that.demands);
  }

  @Override
  public int hashCode() {
    return demands.hashCode();
  }
}
