package dev.permittable.acl.jpa.internal.restrict;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.LateBound;
import dev.permittable.acl.jpa.internal.restrict.rewrite.Unfilterable;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Parameter;
import jakarta.persistence.Query;
import jakarta.persistence.Tuple;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.hibernate.graph.spi.AppliedGraph;
import org.hibernate.jpa.HibernateHints;
import org.hibernate.query.ParameterMetadata;
import org.hibernate.query.hql.spi.SqmQueryImplementor;
import org.hibernate.query.spi.QueryParameterImplementor;
import org.hibernate.query.sqm.internal.DomainParameterXref;
import org.hibernate.query.sqm.tree.expression.JpaCriteriaParameter;
import org.hibernate.query.sqm.tree.expression.SqmJpaCriteriaParameterWrapper;
import org.hibernate.query.sqm.tree.expression.ValueBindJpaCriteriaParameter;
import org.hibernate.query.sqm.tree.select.SqmSelectStatement;
import org.hibernate.sql.results.internal.TupleImpl;
import org.hibernate.sql.results.internal.TupleMetadata;

/** The parameters, hints and other settings of a query, to repeat on its filtered twin. */
final class QuerySettings {
  private final org.hibernate.query.Query<?> written;
  private final boolean tuples;
  private final List<Consumer<org.hibernate.query.Query<?>>> declared = new ArrayList<>();

  /** In the order of their last use. A parameter that is set again replaces its earlier value. */
  private final Map<List<Object>, Consumer<Object>> calls = new LinkedHashMap<>();

  QuerySettings(org.hibernate.query.Query<?> written, Class<?> resultType, boolean named) {
    this.written = written;
    tuples = resultType == Tuple.class;
    if (named) {
      keepDeclared(written);
    }
  }

  /** What the declaration of a named query has set. */
  private void keepDeclared(Query named) {
    new TreeMap<>(named.getHints())
        .descendingMap()
        .forEach(
            (hint, value) -> {
              Object plain = value instanceof AppliedGraph graph ? graph.getGraph() : value;
              if (!hint.startsWith("javax.")
                  && !hint.equals(HibernateHints.HINT_NATIVE_LOCK_MODE)) {
                declared.add(query -> ((Query) query).setHint(hint, plain));
              }
            });
    if (((SqmQueryImplementor<?>) written).getSqmStatement() instanceof SqmSelectStatement) {
      LockModeType lock = named.getLockMode();
      int first = named.getFirstResult();
      int most = named.getMaxResults();
      if (lock != null && lock != LockModeType.NONE) {
        declared.add(query -> ((Query) query).setLockMode(lock));
      }
      if (first > 0) {
        declared.add(query -> ((Query) query).setFirstResult(first));
      }
      if (most < Integer.MAX_VALUE) {
        declared.add(query -> ((Query) query).setMaxResults(most));
      }
    }
  }

  void add(Method method, Object[] given) {
    Object[] arguments = given.clone();
    if (arguments.length > 1 && arguments[0] instanceof Parameter<?> parameter) {
      bind(method, parameter, arguments);
      return;
    }
    boolean keyed =
        arguments.length > 1
            || !method.getName().startsWith("set")
            || method.getName().equals("setProperties");
    put(
        keyed && arguments.length > 0 ? Arrays.asList(method, arguments[0]) : List.of(method),
        query -> Forwarding.call(query, method, arguments));
  }

  /** Hibernate numbers unnamed parameters by their place, which the actor's predicates shift. */
  private void bind(Method method, Parameter<?> parameter, Object[] arguments) {
    Object stable = stable(parameter);
    put(
        List.of(method, stable),
        query -> {
          ParameterMetadata known = ((org.hibernate.query.Query<?>) query).getParameterMetadata();
          Object[] moved = arguments.clone();
          moved[0] =
              stable instanceof String name
                  ? known.getQueryParameter(name)
                  : stable instanceof Integer position
                      ? known.getQueryParameter(position)
                      : known.resolve((Parameter<?>) stable);
          Forwarding.call(query, method, moved);
        });
  }

  private Object stable(Parameter<?> parameter) {
    if (parameter.getName() != null) {
      return parameter.getName();
    } else if (parameter.getPosition() != null) {
      return parameter.getPosition();
    }
    Object node = parameter;
    if (!(node instanceof JpaCriteriaParameter)) {
      DomainParameterXref places =
          (DomainParameterXref) LateBound.call(written, "getDomainParameterXref").orElseThrow();
      node = places.getSqmParameters((QueryParameterImplementor<?>) parameter).get(0);
    }
    node =
        node instanceof SqmJpaCriteriaParameterWrapper<?> wrapper
            ? wrapper.getJpaCriteriaParameter()
            : node;
    if (node instanceof ValueBindJpaCriteriaParameter) {
      throw Unfilterable.because(
          "it sets a parameter that stands for a value of the Criteria query",
          "make the parameter with CriteriaBuilder.parameter");
    }
    return node;
  }

  private void put(List<Object> key, Consumer<Object> call) {
    calls.remove(key);
    calls.put(key, call);
  }

  void applyTo(org.hibernate.query.Query<?> filtered, boolean unlikeItsPlan) {
    declared.forEach(setting -> setting.accept(filtered));

    if (tuples) {
      // A tuple finds its elements by identity, and the caller holds those of the original.
      TupleMetadata elements =
          (TupleMetadata) LateBound.call(written, "getTupleMetadata").orElseThrow();
      filtered.setTupleTransformer((row, aliases) -> new TupleImpl(elements, row));
    }
    calls.values().forEach(call -> call.accept(filtered));
    if (tuples || unlikeItsPlan) {
      filtered.setQueryPlanCacheable(false);
    }
  }
}
