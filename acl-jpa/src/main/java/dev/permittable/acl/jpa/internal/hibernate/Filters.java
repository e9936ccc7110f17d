package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.LateBound;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.hibernate.engine.spi.LoadQueryInfluencers;

/** Suspends enabled filters, which are a view of the data and no change of rights. */
final class Filters {
  private Filters() {}

  /** Runs an action without the chosen filters. Hibernate's own for {@code @TenantId} stays. */
  static <T> T without(
      LoadQueryInfluencers influencers,
      java.util.function.Predicate<String> chosen,
      Supplier<T> action) {
    if (!influencers.hasEnabledFilters()) {
      return action.get();
    }
    // The map itself, because disabling and enabling a filter would lose its parameters.
    Map<String, org.hibernate.Filter> enabled = influencers.getEnabledFilters();
    Map<String, org.hibernate.Filter> suspended = new HashMap<>(enabled);
    suspended.keySet().removeIf(name -> name.equals(BootModel.TENANT_FILTER) || !chosen.test(name));
    enabled.keySet().removeAll(suspended.keySet());
    try {
      if (!Collections.disjoint(influencers.getEnabledFilterNames(), suspended.keySet())) {
        throw LateBound.unsupported("an enabled @Filter", null);
      }
      return action.get();
    } finally {
      enabled.putAll(suspended);
    }
  }
}
