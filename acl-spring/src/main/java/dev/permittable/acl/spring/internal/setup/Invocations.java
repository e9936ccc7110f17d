package dev.permittable.acl.spring.internal.setup;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;

/**
 * Takes a method's call, with its checked exceptions, through a block that knows only suppliers.
 */
public final class Invocations {
  private static final class Carried extends RuntimeException {
    Carried(Throwable failure) {
      super(failure);
    }
  }

  private Invocations() {}

  public static @Nullable Object inside(
      Function<Supplier<@Nullable Object>, @Nullable Object> block, MethodInvocation call)
      throws Throwable {
    try {
      return block.apply(
          () -> {
            try {
              return call.proceed();
            } catch (Throwable failure) {
              throw new Carried(failure);
            }
          });
    } catch (Carried carried) {
      throw Objects.requireNonNull(carried.getCause());
    }
  }
}
