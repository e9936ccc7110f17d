package dev.permittable.acl.jpa.internal.springacl;

import static dev.permittable.acl.internal.mask.SubjectKeys.EVERYONE;

import dev.permittable.acl.Access;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.ImportFinding.Kind;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import dev.permittable.acl.jpa.internal.springacl.ListTargets.Target;
import dev.permittable.acl.jpa.internal.springacl.SpringList.Ace;
import dev.permittable.acl.jpa.internal.springacl.SpringList.Sid;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The entries that give one list's answers on one route.
 *
 * <p>Spring asks for the principal and then for each authority in turn, and takes the first entry
 * of the first SID that has one. With none it asks the parent list, if it inherits, and else
 * denies.
 */
final class RouteTranslation {
  private final ImportRules rules;
  private final SidSubjects subjects;
  private final Target target;
  private final RouteSpec route;
  private final Finding.About about;

  private final Map<String, Access> entries = new LinkedHashMap<>();

  /** An authority, or another SID that one user can hold beside others, for each value. */
  private final Map<Access, Sid> shared = new EnumMap<>(Access.class);

  RouteTranslation(
      ImportRules rules,
      SidSubjects subjects,
      Target target,
      RouteSpec route,
      Finding.About about) {
    this.rules = rules;
    this.subjects = subjects;
    this.target = target;
    this.route = route;
    this.about = about.on(route.route());
  }

  /**
   * The values by subject key.
   *
   * @param oldSeed whether an earlier mask has left another entry for everyone than today's
   */
  Map<String, Access> entries(boolean oldSeed) {
    Map<Sid, Boolean> first = new HashMap<>();
    for (Ace ace : target.list().entries()) {
      if (!first.containsKey(ace.sid()) && rules.isDisputed(ace, route.route())) {
        about.report(
            Kind.OVERLAPPING_MASK,
            false,
            (ace.grants() ? "the grant" : "the denial")
                + " of the mask "
                + ace.mask()
                + " to "
                + ace.sid()
                + (ace.grants() ? " is left out, though it counts" : " counts, though it does not")
                + " under the bitwise strategy in Spring's Javadoc");
      }
      if (rules.counts(ace.mask(), route.route())) {
        Boolean earlier = first.putIfAbsent(ace.sid(), ace.grants());
        if (earlier == null) {
          add(ace);
        } else if (earlier != ace.grants()) {
          about.report(
              Kind.ENTRY_ORDER,
              false,
              "a "
                  + (earlier ? "denial" : "grant")
                  + " to "
                  + ace.sid()
                  + " is left out, since an earlier entry says the opposite");
        }
      }
    }
    reportOrder();
    Sid owner = target.list().owner();
    if (owner != null && rules.ownerRoutes().contains(route.route())) {
      addOwner(owner);
    }
    if (!entries.containsKey(EVERYONE)) {
      Access fallback = forEveryone();
      if (fallback != null) {
        entries.put(EVERYONE, fallback);
      } else if (oldSeed && route.maskValue(EVERYONE) != Access.ALLOW) {
        entries.put(EVERYONE, route.maskValue(EVERYONE));
      }
    }
    return entries;
  }

  private void add(Ace ace) {
    String key = subjects.keyOf(ace.sid(), ace.grants(), about);
    if (key == null) {
      return;
    }
    Access value = ace.grants() ? Access.ALLOW : Access.DENY;
    Access other = entries.get(key);
    entries.put(key, other == Access.DENY ? other : value);
    if (other != null && other != value) {
      about.report(
          Kind.AUTHORITY_ORDER,
          false,
          ace.sid()
              + " and another SID that says the opposite are both "
              + Names.quote(key)
              + ", which is denied");
    } else if (!ace.sid().principal() || key.startsWith(SubjectKeys.ROLE_PREFIX)) {
      shared.putIfAbsent(value, ace.sid());
    }
  }

  private void reportOrder() {
    if (shared.size() > 1) {
      boolean overridden = entries.get(EVERYONE) == Access.DENY;
      about.report(
          Kind.AUTHORITY_ORDER,
          overridden,
          shared.get(Access.ALLOW)
              + " is granted and "
              + shared.get(Access.DENY)
              + " denied; of a user's authorities Spring goes by the first, and here "
              + (overridden ? "the one for everyone comes last" : "a denial wins"));
    }
  }

  /** No entry takes away the right of Spring's owner. */
  private void addOwner(Sid owner) {
    String key = subjects.keyOf(owner, true, about);
    if (key != null) {
      entries.put(key, Access.ALLOW);
      if (!owner.principal() && entries.containsValue(Access.DENY)) {
        about.report(
            Kind.AUTHORITY_ORDER, false, "a denial wins here over the ownership of " + owner);
      }
    }
  }

  /** What lets the parent decide, or keeps it from that; null if the mask does so already. */
  private @Nullable Access forEveryone() {
    SpringList list = target.list();
    Access mask = route.maskValue(EVERYONE);
    if (!list.inherits()) {
      return target.type().parent() != null || mask == Access.ALLOW ? Access.DENY : null;
    }
    ResolvedEntity parent = target.parent();
    if (parent == null || mask == Access.ALLOW) {
      return null;
    }
    // Ownership alone is not inherited in Spring.
    if (!target.sameParent() || !rules.masks().containsKey(route.route())) {
      return Access.DENY;
    }
    if (!parent.type().spec().routes().containsKey(route.route())) {
      about.report(
          Kind.ROUTE_NOT_INHERITED,
          false,
          "nothing is inherited, since "
              + parent.type().javaClass().getSimpleName()
              + " does not declare the route; declare it there too");
      return Access.DENY;
    }
    if (list.parentHasOtherOwner() && rules.ownerRoutes().contains(route.route())) {
      about.report(Kind.INHERITED_OWNER, true, "the parent's owner is allowed here too");
    }
    return mask == Access.DENY ? Access.UNSET : null;
  }
}
