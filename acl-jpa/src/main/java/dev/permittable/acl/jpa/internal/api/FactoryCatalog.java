package dev.permittable.acl.jpa.internal.api;

import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.FactoryScope;
import dev.permittable.acl.jpa.internal.hibernate.Scopes;
import jakarta.persistence.EntityManagerFactory;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** {@link Catalog} over a persistence unit's model. */
public final class FactoryCatalog implements Catalog {
  private final FactoryScope factory;
  private final Model model;

  FactoryCatalog(FactoryScope factory) {
    this.factory = factory;
    model = factory.model();
  }

  public static Catalog of(EntityManagerFactory factory) {
    return new FactoryCatalog(Scopes.of(factory).factory());
  }

  @Override
  public Map<String, Class<?>> entityTypes() {
    return classes(model.entityTypes(), Hierarchy::rootClass);
  }

  @Override
  public Map<String, Class<?>> subjectTypes() {
    return classes(model.subjectTypes(), hierarchy -> hierarchy.subjectClass().javaClass());
  }

  private static Map<String, Class<?>> classes(
      Map<String, Hierarchy> types, Function<Hierarchy, Class<?>> pick) {
    Map<String, Class<?>> classes = new TreeMap<>();
    types.forEach((name, hierarchy) -> classes.put(name, pick.apply(hierarchy)));
    return Collections.unmodifiableMap(classes);
  }

  @Override
  public Set<String> routes(Class<?> type) {
    return model.permittable(type).spec().routes().keySet();
  }

  @Override
  public Set<String> reachableRoutes(Class<?> type) {
    Set<String> routes = new LinkedHashSet<>(routes(type));
    for (EntityClass concrete : model.permittable(type).concreteClasses()) {
      routes.addAll(concrete.spec().routes().keySet());
      Optional.ofNullable(concrete.parentHierarchy())
          .ifPresent(above -> routes.addAll(above.reachableRoutes()));
    }
    return Collections.unmodifiableSet(routes);
  }

  @Override
  public Set<String> routes() {
    return Collections.unmodifiableSet(model.routes());
  }

  @Override
  public Set<String> groupTypes() {
    return Collections.unmodifiableSet(model.groupTypes(false));
  }

  @Override
  public List<String> implied(String route) {
    return model.levels().implied(resolve(route));
  }

  @Override
  public String resolve(String route) {
    return model.resolve(route);
  }

  @Override
  public Set<String> ruleNames(Class<?> type) {
    Set<String> names = new LinkedHashSet<>(model.permittable(type).spec().rules().keySet());
    model.policy().looseRules().forEach(rule -> names.add(rule.name()));
    return Collections.unmodifiableSet(names);
  }

  @Override
  public void addListener(AclListener listener) {
    factory.listeners().add(listener);
  }

  @Override
  public void removeListener(AclListener listener) {
    factory.listeners().remove(listener);
  }

  @Override
  public Optional<String> readRoute(Class<?> type) {
    return Optional.ofNullable(model.enforced().of(type).read());
  }
}
