package dev.permittable.acl.jpa.internal.restrict.rewrite;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.LateBound;
import dev.permittable.acl.jpa.internal.table.database.Vendor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.LockMode;
import org.hibernate.query.spi.DomainQueryExecutionContext;
import org.hibernate.query.sqm.tree.domain.SqmPath;

/** Refuses the lock modes that would not do on the filtered query what they do on the plain one. */
public final class Locks {
  private final DomainQueryExecutionContext run;
  private final List<LockMode> modes = new ArrayList<>();

  /**
   * @param run the query as written, with the caller's settings
   */
  public Locks(DomainQueryExecutionContext run) {
    this.run = run;
    Object lock = run.getQueryOptions().getLockOptions();
    LateBound.call(lock, "getLockMode").ifPresent(mode -> modes.add((LockMode) mode));
    // Hibernate 6 has one for each alias too.
    for (Object each :
        (Collection<?>) LateBound.call(lock, "getAliasSpecificLocks").orElse(List.of())) {
      modes.add((LockMode) ((Map.Entry<?, ?>) each).getValue());
    }
  }

  /** Whether the mode raises the version of every entity that a statement loads. */
  public static boolean increments(LockMode mode) {
    return mode == LockMode.OPTIMISTIC_FORCE_INCREMENT
        || mode == LockMode.PESSIMISTIC_FORCE_INCREMENT;
  }

  void requireNoHiddenIncrement(Fetches fetches, HiddenRows hidden) {
    if (modes.stream().noneMatch(Locks::increments)) {
      return;
    }
    Set<String> profiles = run.getQueryOptions().getEnabledFetchProfiles();
    if ((profiles != null && !profiles.isEmpty())
        || run.getSession().getLoadQueryInfluencers().hasEnabledFetchProfiles()) {
      throw incrementOf("what a fetch profile loads");
    }
    fetches
        .unfiltered()
        .filter(hidden::mayBeIn)
        .findFirst()
        .ifPresent(
            attribute -> {
              throw incrementOf("a hidden entity in the fetched " + attribute.getName());
            });
  }

  private static IllegalArgumentException incrementOf(String what) {
    return Unfilterable.because(
        "its lock mode would also raise the version of " + what,
        "fetch that in another query, or call lock on the entities of the result");
  }

  /**
   * Beside an outer join, Hibernate 7 locks in later statements, and rows can change before them.
   */
  public boolean mindOuterJoins() {
    return modes.stream().anyMatch(mode -> mode.greaterThan(LockMode.OPTIMISTIC_FORCE_INCREMENT))
        && !Nodes.isHibernate6()
        && !Vendor.isForMySqlFamily(run.getSession().getFactory().getJdbcServices().getDialect());
  }

  void requireNoneBeside(SqmPath<?> joinedForItsKey) {
    if (mindOuterJoins()) {
      throw Unfilterable.because(
          "it locks rows and reads "
              + Unfilterable.name(joinedForItsKey)
              + ", which takes an outer join",
          "join the association yourself, or call lock on the entities of the result");
    }
  }
}
