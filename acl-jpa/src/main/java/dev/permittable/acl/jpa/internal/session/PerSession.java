package dev.permittable.acl.jpa.internal.session;

import java.util.function.Consumer;
import java.util.function.Function;

/** Reaches the {@code T} of whichever session an entity manager stands for just now. */
public interface PerSession<T> {
  <R> R call(Function<T, R> action);

  default void run(Consumer<T> action) {
    call(
        target -> {
          action.accept(target);
          return target;
        });
  }

  default <U> PerSession<U> map(Function<T, U> part) {
    PerSession<T> whole = this;
    return new PerSession<>() {
      @Override
      public <R> R call(Function<U, R> action) {
        return whole.call(part.andThen(action));
      }
    };
  }
}
