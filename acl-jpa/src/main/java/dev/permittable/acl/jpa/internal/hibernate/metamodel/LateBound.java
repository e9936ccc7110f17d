package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import java.lang.reflect.Method;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Calls the methods of Hibernate that differ between its versions. */
public final class LateBound {
  private LateBound() {}

  /** The result of the target's method of this name; empty if there is none, or it gives null. */
  public static Optional<Object> call(Object target, String name, Object... arguments) {
    for (Method method : target.getClass().getMethods()) {
      if (method.getName().equals(name) && method.getParameterCount() == arguments.length) {
        try {
          return Optional.ofNullable(method.invoke(target, arguments));
        } catch (ReflectiveOperationException failure) {
          throw unsupported("calling " + name, failure);
        }
      }
    }
    return Optional.empty();
  }

  /** The error for something that the running version of Hibernate cannot do for the library. */
  public static IllegalStateException unsupported(String what, @Nullable Throwable cause) {
    return new IllegalStateException(
        "Permittable does not support "
            + what
            + " on Hibernate "
            + org.hibernate.Version.getVersionString()
            + "; use Hibernate 6.6 or 7.4",
        cause);
  }
}
