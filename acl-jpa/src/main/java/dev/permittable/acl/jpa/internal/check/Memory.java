package dev.permittable.acl.jpa.internal.check;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.decision.Decider;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.session.Who;
import dev.permittable.acl.jpa.internal.session.Work;
import dev.permittable.acl.jpa.internal.sql.AclTable;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.sql.Sql;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a session has read since its last write, clear or transaction boundary. */
public final class Memory {
  /** Entities to read along with the one asked about: none at first, then more as a loop shows. */
  private static final int[] COMPANIONS = {0, 128, Jdbc.CHUNK};

  private static final int MOST_PROBES = 20_000;

  private final Work work;
  private final Nodes nodes;
  private final Map<Standing.Claim, Standing> standings = new HashMap<>();
  private final Map<String, Boolean> registered = new HashMap<>();
  private final Map<Hierarchy, Integer> scansToSkip = new HashMap<>();
  private @Nullable Inquiry last;

  private Memory(Work work) {
    this.work = work;
    nodes = new Nodes(work);
    work.tenant();
  }

  public static Memory of(Work work) {
    work.pending().write();
    return work.memory(Memory.class, Memory::new);
  }

  /** The nodes alone, for an edit, which leaves pending entities to be written in one batch. */
  public static Nodes nodesOf(Work work) {
    return work.memory(Memory.class, Memory::new).nodes;
  }

  public Nodes nodes() {
    return nodes;
  }

  Work work() {
    return work;
  }

  public Inquiry inquiry(Asker asker) {
    if (last == null || !last.serves(asker)) {
      last = new Inquiry(this, asker);
    }
    return last;
  }

  Standing standing(Standing.Claim claim) {
    return standings.computeIfAbsent(claim, Standing::new);
  }

  /** The stored entry for just this subject, or for everyone if it is null. */
  public @Nullable Access stored(Node node, String route, @Nullable Who who) {
    if (!node.mayHaveEntries() || (who != null && !who.saved())) {
      return null;
    }
    Standing exact =
        standing(
            new Standing.Claim(
                null, List.of(), who == null ? List.of() : List.of(who.key()), Set.of(), false));
    return known(exact, node).on(route).get(who == null ? SubjectKeys.EVERYONE : who.key());
  }

  Standing completed(Standing standing) {
    if (!standing.isComplete()) {
      new StandingReader(work).read(standing, List.of());
    }
    return standing;
  }

  Known known(Standing standing, Node node) {
    if (node.lastStanding != standing || node.lastKnown == null) {
      if (!standing.known.containsKey(nodes.ref(node))) {
        List<Node> wanted = new ArrayList<>(List.of(node));
        wanted.addAll(
            companions(
                standing, node, COMPANIONS[Math.min(standing.misses++, COMPANIONS.length - 1)]));
        fetch(standing, wanted);
      }
      node.lastKnown = Objects.requireNonNull(standing.known.get(nodes.ref(node)));
      node.lastStanding = standing;
    }
    return node.lastKnown;
  }

  /** Reads the entries of these nodes and of their ancestors, as far as those are known. */
  void fetch(Standing standing, List<Node> wanted) {
    List<EntityRef> unread =
        withAncestors(wanted).stream()
            .filter(entity -> !standing.known.containsKey(entity))
            .toList();
    StandingReader reader = new StandingReader(work);
    for (int from = 0; from < unread.size(); ) {
      // Outside PostgreSQL, reading roles along costs a branch of SQL for each entity.
      boolean rolesAlong = !standing.isComplete() && standing.claim.mayHoldRoles();
      int size =
          rolesAlong && !work.jdbc().vendor().hasArrays()
              ? 8
              : Math.min(Jdbc.CHUNK, MOST_PROBES / standing.storedKeys().size());
      reader.read(standing, unread.subList(from, Math.min(unread.size(), from + size)));
      from += size;
    }
  }

  Set<EntityRef> withAncestors(List<Node> wanted) {
    Set<Node> all = new LinkedHashSet<>();
    for (Node node : wanted) {
      Node at = node;
      for (int level = 0; at != null && level < 4 * Decider.TREE_DEPTH && all.add(at); level++) {
        at = nodes.knownParent(at);
      }
    }
    all.removeIf(node -> !node.mayHaveEntries());
    nodes.confirmSpellings(all);
    Set<EntityRef> refs = new LinkedHashSet<>();
    all.forEach(node -> refs.add(nodes.ref(node)));
    return refs;
  }

  /** Unread entities of the same type that the session manages, from the one asked about onward. */
  private List<Node> companions(Standing standing, Node asked, int most) {
    if (most == 0 || scansToSkip.merge(asked.hierarchy(), -1, Integer::sum) >= 0) {
      return List.of();
    }
    var managed = work.session().getPersistenceContextInternal().reentrantSafeEntityEntries();
    int start = 0;
    while (start < managed.length && managed[start].getKey() != asked.instance) {
      start++;
    }
    List<Node> found = new ArrayList<>();
    for (int step = 1; step <= managed.length && found.size() < most; step++) {
      Object entity = managed[(start + step) % managed.length].getKey();
      if (entity != asked.instance && asked.hierarchy().rootClass().isInstance(entity)) {
        Node node = nodes.of(entity);
        if (node.mayHaveEntries() && (node.ref == null || !standing.known.containsKey(node.ref))) {
          found.add(node);
        }
      }
    }
    // A loop that loads and checks one entity at a time must not scan a growing session each time.
    scansToSkip.put(asked.hierarchy(), found.isEmpty() ? managed.length / 100 : 0);
    return found;
  }

  boolean isRegistered(String action) {
    if (action.equals(Model.MANAGE) || work.model().routes().contains(action)) {
      return true;
    }
    Jdbc jdbc = work.jdbc();
    return registered.computeIfAbsent(
        action,
        name ->
            !jdbc.texts(
                    Sql.of(
                        "select action_name from "
                            + jdbc.name(AclTable.ACTION)
                            + " where tenant = ? and ?",
                        work.tenant(),
                        jdbc.in(
                            "action_name",
                            Stream.concat(
                                    Stream.of(name), Stream.ofNullable(Names.wildcardOf(name)))
                                .toList())))
                .isEmpty());
  }
}
