package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.LateBound;
import jakarta.persistence.criteria.Expression;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.sql.Types;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.Function;
import org.hibernate.SharedSessionContract;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.query.sqm.tree.expression.ValueBindJpaCriteriaParameter;
import org.hibernate.type.BasicType;
import org.hibernate.type.descriptor.WrapperOptions;
import org.hibernate.type.descriptor.java.BasicJavaType;
import org.hibernate.type.descriptor.java.JavaType;
import org.hibernate.type.descriptor.java.MutabilityPlan;
import org.hibernate.type.descriptor.jdbc.JdbcType;
import org.hibernate.type.descriptor.jdbc.JdbcTypeIndicators;
import org.hibernate.type.spi.TypeConfiguration;

/**
 * A parameter that is 1 once its check has passed. Hibernate binds a value by asking its {@link
 * JavaType} for what JDBC takes, and that runs the check. There is no other way from this value to
 * the number, not even serialization, so a Hibernate that did not ask could not run the query.
 */
final class RunCheck {
  private final Runnable check;

  RunCheck(Runnable check) {
    this.check = check;
  }

  /** Registers the type, and gives what makes its parameters. */
  static Function<RunCheck, Expression<?>> register(SessionFactoryImplementor factory) {
    TypeConfiguration types = factory.getTypeConfiguration();
    Descriptor descriptor = new Descriptor();
    types.getJavaTypeRegistry().addDescriptor(descriptor);
    BasicType<RunCheck> type =
        types
            .getBasicTypeRegistry()
            .resolve(descriptor, types.getJdbcTypeRegistry().getDescriptor(Types.INTEGER));
    // Hibernate takes a parameter of an unknown class for a possible list, and then keeps no plan.
    types.getBasicTypeRegistry().register(type, RunCheck.class.getName());
    // The builder's own value() makes a literal under value_handling_mode=inline, which a cached
    // plan would keep. The constructor's first type has moved between versions.
    Constructor<?> parameter =
        Arrays.stream(ValueBindJpaCriteriaParameter.class.getConstructors())
            .filter(candidate -> candidate.getParameterCount() == 3)
            .findFirst()
            .orElseThrow(() -> LateBound.unsupported("lists", null));
    return check -> {
      try {
        return (Expression<?>) parameter.newInstance(type, check, factory.getCriteriaBuilder());
      } catch (ReflectiveOperationException | IllegalArgumentException changed) {
        throw LateBound.unsupported("lists", changed);
      }
    };
  }

  private static final class Descriptor
      implements BasicJavaType<RunCheck>, MutabilityPlan<RunCheck> {
    private static final long serialVersionUID = 1L;

    @Override
    public Class<RunCheck> getJavaType() {
      return RunCheck.class;
    }

    @Override
    public JdbcType getRecommendedJdbcType(JdbcTypeIndicators indicators) {
      return indicators.getJdbcType(Types.INTEGER);
    }

    @Override
    public <X> X unwrap(RunCheck value, Class<X> type, WrapperOptions options) {
      value.check.run();
      return type.cast(1);
    }

    @Override
    public <X> RunCheck wrap(X value, WrapperOptions options) {
      if (value instanceof RunCheck own) {
        return own;
      }
      throw LateBound.unsupported("lists", null);
    }

    @Override
    public MutabilityPlan<RunCheck> getMutabilityPlan() {
      return this;
    }

    @Override
    public boolean isMutable() {
      return false;
    }

    @Override
    public RunCheck deepCopy(RunCheck value) {
      return value;
    }

    /** No two keys are equal, since the query cache cannot know when entries change. */
    @Override
    public Serializable disassemble(RunCheck value, SharedSessionContract session) {
      return UUID.randomUUID();
    }

    @Override
    public RunCheck assemble(Serializable cached, SharedSessionContract session) {
      throw LateBound.unsupported("lists", null);
    }
  }
}
