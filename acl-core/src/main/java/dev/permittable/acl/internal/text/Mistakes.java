package dev.permittable.acl.internal.text;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers the mistakes in declarations, so that start-up can list them all at once. */
public final class Mistakes {
  private final Set<String> found = new LinkedHashSet<>();

  public void add(Class<?> where, @Nullable String mistake) {
    found.add(where.getSimpleName() + ": " + mistake);
  }

  /** Runs a step and notes its refusal, if any; true when it passed. */
  public boolean attempt(Class<?> where, Runnable step) {
    return attempt(where, "", step);
  }

  /** The same for a step about the mask of these routes. */
  public void attempt(Class<?> where, List<String> routes, Runnable step) {
    attempt(where, "in the mask of " + Names.plain(String.join(", ", routes)) + ": ", step);
  }

  private boolean attempt(Class<?> where, String context, Runnable step) {
    try {
      step.run();
      return true;
    } catch (IllegalArgumentException refusal) {
      add(where, context + refusal.getMessage());
      return false;
    }
  }

  public void throwIfAny() {
    if (!found.isEmpty()) {
      throw new IllegalStateException(
          "Permittable found "
              + found.size()
              + (found.size() == 1 ? " mistake" : " mistakes")
              + " in the declarations:\n - "
              + String.join("\n - ", found));
    }
  }
}
