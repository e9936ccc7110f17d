package dev.permittable.acl.spring.internal.setup;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** {@code permittable.enabled}. A value that is neither true nor false stops start-up. */
public final class ModuleSwitch {
  private ModuleSwitch() {}

  public static boolean isOn(Environment environment) {
    return Binder.get(environment).bind("permittable.enabled", Boolean.class).orElse(true);
  }

  /** Matches unless it is false. */
  public static final class On implements Condition {
    @Override
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata source) {
      return isOn(context.getEnvironment());
    }
  }

  /** Matches if it is false. */
  public static final class Off implements Condition {
    @Override
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata source) {
      return !new On().matches(context, source);
    }
  }
}
