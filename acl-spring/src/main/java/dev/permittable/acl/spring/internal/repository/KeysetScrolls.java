package dev.permittable.acl.spring.internal.repository;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.spring.internal.setup.EntityTypes;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.Metamodel;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.data.domain.KeysetScrollPosition;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.repository.core.RepositoryInformation;
import org.springframework.data.repository.query.FluentQuery;
import org.springframework.data.repository.query.parser.PartTree;

/**
 * Refuses a keyset scroll that is sorted through a restricted class. Spring Data reads the position
 * from the loaded entity, where a hidden row is not absent: the position would show its value, and
 * would not be the one that the query sorted by.
 *
 * @param name the method, as an error names it
 * @param hidden the classes with hidden rows
 */
record KeysetScrolls(
    RepositoryInformation repository, Metamodel mapping, String name, List<Class<?>> hidden) {
  /** Checks the arguments, and replaces the function of a fluent query with one that checks. */
  void check(Method method, @Nullable Object[] arguments) {
    if (Arrays.stream(arguments).anyMatch(KeysetScrollPosition.class::isInstance)) {
      check(sortInName(method).and(sortIn(arguments)));
    }
    if (method.getName().equals("findBy")
        && arguments.length == 2
        && arguments[1] instanceof Function<?, ?> function) {
      @SuppressWarnings("unchecked")
      Function<Object, ?> given = (Function<Object, ?>) function;
      arguments[1] = given.<Object>compose(query -> watched(query, Sort.unsorted()));
    }
  }

  private Object watched(Object query, Sort sort) {
    if (!(query instanceof FluentQuery<?>)) {
      return query;
    }
    MethodInterceptor watch =
        call -> {
          if (call.getMethod().getName().equals("scroll")
              && call.getArguments()[0] instanceof KeysetScrollPosition) {
            check(sort);
          }
          Object result = call.proceed();
          return result == null ? null : watched(result, sort.and(sortIn(call.getArguments())));
        };
    ProxyFactory proxy = new ProxyFactory(query);
    proxy.addAdvice(watch);
    return proxy.getProxy(FluentQuery.class.getClassLoader());
  }

  private Sort sortInName(Method method) {
    return repository.isQueryMethod(method) && method.getName().contains("OrderBy")
        ? new PartTree(method.getName(), repository.getDomainType()).getSort()
        : Sort.unsorted();
  }

  private static Sort sortIn(@Nullable Object[] arguments) {
    return Arrays.stream(arguments)
        .map(given -> given instanceof Pageable page ? page.getSort() : given)
        .filter(Sort.class::isInstance)
        .map(Sort.class::cast)
        .reduce(Sort.unsorted(), Sort::and);
  }

  private void check(Sort sort) {
    for (Sort.Order order : sort) {
      if (meetsRestricted(order.getProperty())) {
        throw new IllegalArgumentException(
            name
                + ": a keyset scroll by "
                + Names.quote(order.getProperty())
                + " would put the values of hidden rows in its positions; sort by another attribute, or scroll by offset");
      }
    }
  }

  private boolean meetsRestricted(String path) {
    ManagedType<?> type = mapping.entity(repository.getDomainType());

    for (String step : path.split("\\.", -1)) {
      Attribute<?, ?> attribute =
          type.getAttributes().stream()
              .filter(each -> each.getName().equals(step))
              .findAny()
              .orElse(null);
      Type<?> target =
          attribute instanceof PluralAttribute<?, ?, ?> many
              ? many.getElementType()
              : attribute instanceof SingularAttribute<?, ?> one ? one.getType() : null;
      if (!(target instanceof ManagedType<?> next)) {
        // An association of no known class may lead anywhere.
        return attribute != null && attribute.isAssociation();
      } else if (hidden.stream().anyMatch(EntityTypes.rootOf(next)::isAssignableFrom)) {
        return true;
      }
      type = next;
    }
    return false;
  }
}
