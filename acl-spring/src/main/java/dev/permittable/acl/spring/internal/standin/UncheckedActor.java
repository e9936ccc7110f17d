package dev.permittable.acl.spring.internal.standin;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.RestrictedEntityManager;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;

/** The actor where nothing is checked: nobody in particular, who may do everything. */
record UncheckedActor(Supplier<EntityManager> entityManager) implements StandInActor {
  @Override
  public @Nullable Subject subject() {
    return null;
  }

  @Override
  public Actor withRoles(Collection<String> roles) {
    return this;
  }

  @Override
  public Actor withArgument(String name, Object value) {
    return this;
  }

  @Override
  public Decision explain(String route, Object entity) {
    return explain(route);
  }

  @Override
  public Decision explain(String action) {
    return new StandInDecision(true, null, action, "Allowed: nothing is checked in this test.");
  }

  @Override
  public Set<String> roles() {
    return Set.of();
  }

  @Override
  public boolean hasAnyRole(String... roles) {
    return true;
  }

  @Override
  public boolean hasAllRoles(String... roles) {
    return true;
  }

  @Override
  public boolean satisfies(String rule, Object entity) {
    return true;
  }

  @Override
  public boolean satisfies(String rule) {
    return true;
  }

  @Override
  public Set<String> writableFields(String route, Object entity) {
    return StandInActor.fieldsOf(entity);
  }

  @Override
  public Set<String> readableFields(String route, Object entity) {
    return Beans.fields(entity instanceof Class<?> type ? type : entity.getClass())
        .filter(Beans::isPersistent)
        .map(Field::getName)
        .collect(Collectors.toUnmodifiableSet());
  }

  @Override
  public void checkFields(String route, Object entity, Collection<String> fields) {}

  @Override
  public <T> TypedQuery<T> query(String route, Class<T> type) {
    CriteriaBuilder builder = entityManager.get().getCriteriaBuilder();
    CriteriaQuery<T> query = builder.createQuery(type);
    return entityManager.get().createQuery(query.orderBy(builder.asc(query.from(type))));
  }

  @Override
  public Predicate where(String route, From<?, ?> from, CommonAbstractCriteria query) {
    return entityManager.get().getCriteriaBuilder().conjunction();
  }

  /** The plain entity manager, which hides and refuses nothing. */
  @Override
  public RestrictedEntityManager restrict() {
    MethodInterceptor forward =
        call ->
            call.getMethod().getName().equals("restrict")
                ? restrict()
                : AopUtils.invokeJoinpointUsingReflection(
                    entityManager.get(), call.getMethod(), call.getArguments());
    return ProxyFactory.getProxy(RestrictedEntityManager.class, forward);
  }

  @Override
  public RestrictedEntityManager restrict(Class<?> type, String route) {
    return restrict();
  }
}
