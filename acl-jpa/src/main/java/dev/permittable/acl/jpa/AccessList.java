package dev.permittable.acl.jpa;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Subject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Who can reach one entity, at which level, why, and until when. Each call reads anew, and checks
 * no permission. As thread-safe as the {@link Acl} it came from. Only the library implements this.
 */
public interface AccessList {
  /** What gives a level. Later releases may add constants. */
  enum Source {
    /** The holder's own entry, or the one for everyone. */
    ENTRY,
    /** The holder is an owner: an {@code actorIs} rule holds. */
    OWNER,
    /** Another allowing rule holds. */
    RULE,
    /** The entry of one of the holder's groups. */
    GROUP,
    /** The entry of one of the holder's roles. */
    ROLE,
    /** An application-wide grant. */
    GRANT
  }

  /**
   * One route that is allowed. A lower level is left out, unless its end or its exceptions differ.
   * Only the library implements this.
   */
  interface Holding {
    /** The route. */
    String route();

    /** What gives it now, on the entity or on an ancestor. */
    Source source();

    /** Whether that is on an ancestor. */
    boolean isInherited();

    /** The decision, which names the role, group, rule and ancestor. */
    Decision decision();

    /**
     * When the route stops being allowed because entries and memberships end, counting every
     * source; null if it never does. Rules that ask the time are not looked ahead at.
     */
    @Nullable Instant expiresAt();

    /** For everyone's holdings, whether a denial or a rule may shut some people out. */
    boolean hasExceptions();

    /** The levels that the route implies and that a denial or a required rule takes away. */
    default List<String> withheld() {
      return List.of();
    }
  }

  /** What everyone may do, anonymous actors included. */
  List<Holding> everyone();

  /** What anyone who is signed in may do besides. */
  List<Holding> signedIn();

  /**
   * A page of the subjects of one type, in the order of {@link Acl#whoCan}, with what each may do.
   * What they may only do like everyone else is left out, and so are those who may do no more.
   *
   * @param subjectType a {@code @Permitted} type, {@code role}, or an outside type
   */
  Map<Subject, List<Holding>> holders(String subjectType, int offset, int limit);

  /**
   * A page of the subjects of any type that an entry, a mask or an owner attribute names, on the
   * entity or an ancestor, with what each may do; that may be nothing. The members of roles and
   * groups are not among them.
   */
  default Map<Subject, List<Holding>> named(int offset, int limit) {
    throw new UnsupportedOperationException();
  }
}
