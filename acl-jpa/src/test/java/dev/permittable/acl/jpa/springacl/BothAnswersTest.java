package dev.permittable.acl.jpa.springacl;

import static dev.permittable.acl.jpa.springacl.Office.MANAGE;
import static dev.permittable.acl.jpa.springacl.Office.READ;
import static dev.permittable.acl.jpa.springacl.Office.WRITE;
import static dev.permittable.acl.jpa.springacl.Office.identity;
import static dev.permittable.acl.jpa.springacl.SpringAcl.authority;
import static dev.permittable.acl.jpa.springacl.SpringAcl.user;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.ImportFinding;
import dev.permittable.acl.jpa.ImportFinding.Kind;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.SpringAclMapping;
import dev.permittable.acl.jpa.springacl.Office.Account;
import dev.permittable.acl.jpa.springacl.Office.Archive;
import dev.permittable.acl.jpa.springacl.Office.Folder;
import dev.permittable.acl.jpa.springacl.Office.Paper;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.EntityManager;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.security.acls.model.MutableAcl;
import org.springframework.security.acls.model.Sid;

/**
 * Spring writes random lists, and both libraries answer for each user, entity and permission. They
 * may differ only where the import said so; {@code -Dtest.seed} gives other lists.
 */
class BothAnswersTest extends Contract {
  private static final int OBJECTS = Integer.getInteger("test.objects", 120);
  private static final List<String> NAMES = List.of("ann", "bob", "o'neil", "zoë");
  private static final List<String> AUTHORITIES = List.of("ROLE_staff", "ROLE_intern", "ROLE_USER");
  private static final Map<String, Integer> MASKS = Map.of(READ, 1, WRITE, 2, MANAGE, 16);
  private static final Set<Kind> CHANGING =
      Set.of(
          Kind.AUTHORITY_ORDER,
          Kind.OTHER_PARENT,
          Kind.INHERITED_OWNER,
          Kind.NO_LIST,
          Kind.OVERLAPPING_MASK,
          Kind.OLD_SEED);

  private final Map<Object, MutableAcl> lists = new HashMap<>();
  private final List<Object> entities = new ArrayList<>();
  private final List<ImportFinding> findings = new ArrayList<>();
  private final Map<String, Integer> tally = new TreeMap<>();
  private Random random;

  @Override
  protected Setup setup() {
    return Office.setup().with("permittable.history", "true");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theyAgreeExceptWhereTheImportReportsADifference(boolean bitwise) {
    random = new Random(Long.getLong("test.seed", 1) * 31 + engine.name().hashCode());
    Stream.of(entities, findings).forEach(List::clear);
    tally.clear();
    List<Account> accounts = NAMES.stream().map(Account::new).map(unit::persist).toList();
    try (SpringAcl spring = new SpringAcl(database, true, bitwise)) {
      for (int i = 0; i < OBJECTS; i++) {
        create(i, spring);
      }
    }
    SpringAclMapping mapping = Office.mapping().permission(16, MANAGE).everyone("ROLE_USER");
    Maintenance.of(unit.factory())
        .batchSize(50)
        .importSpringAcl(bitwise ? mapping.bitwise() : mapping, findings::add);
    for (Account account : accounts) {
      for (int i = 0; i < 4; i++) {
        List<String> held = new ArrayList<>(AUTHORITIES);
        held.removeIf(name -> !name.equals("ROLE_USER") && random.nextInt(3) == 0);
        Collections.shuffle(held, random);
        unit.run(em -> compare(em, account, held));
      }
    }
    System.out.println(engine + ", import: " + tally);
    assertThat(findings)
        .extracting(ImportFinding::kind)
        .containsAll(
            CHANGING.stream().filter(kind -> bitwise || kind != Kind.OVERLAPPING_MASK).toList());
    assertThat(tally).containsKey("differed as reported");
    assertThat(tally.get("allowed alike with no finding")).isGreaterThan(2 * OBJECTS);
    assertThat(tally.get("denied alike with no finding")).isGreaterThan(2 * OBJECTS);
  }

  private void create(int number, SpringAcl spring) {
    Folder parent = anyFolder();
    Object entity =
        number >= OBJECTS / 2
            ? new Paper(
                UUID.nameUUIDFromBytes(Integer.toString(number).getBytes(StandardCharsets.UTF_8)),
                parent)
            : number % 4 == 0 ? new Archive(number, parent) : new Folder(number, parent);
    Folder named = random.nextInt(8) == 0 ? anyFolder() : parent;
    entities.add(unit.persist(entity));
    if (entity instanceof Folder folder && number % 6 == 1) {
      Office.seed(database, folder, pick(List.of("*", "role:staff")), READ, random.nextInt(4) > 0);
    }
    if (number % 20 != 19) {
      lists.put(entity, spring.create(identity(entity), pick(NAMES), list -> fill(list, named)));
    }
  }

  private void fill(MutableAcl list, Folder parent) {
    list.setParent(lists.get(parent));
    list.setEntriesInheriting(random.nextInt(5) > 0);
    if (random.nextInt(6) == 0) {
      list.setOwner(authority(pick(AUTHORITIES)));
    }
    for (int left = random.nextInt(8); left > 0; left--) {
      Sid sid =
          random.nextBoolean()
              ? authority(pick(AUTHORITIES))
              : user(random.nextInt(9) == 0 ? "gone" : pick(NAMES));
      SpringAcl.add(list, pick(List.of(1, 1, 2, 2, 3, 4, 16)), sid, random.nextInt(3) > 0);
    }
  }

  private void compare(EntityManager em, Account account, List<String> authorities) {
    List<Sid> sids =
        Stream.concat(
                Stream.of(user(account.username)), authorities.stream().map(SpringAcl::authority))
            .toList();
    Actor actor =
        Acl.of(em)
            .as(account)
            .withRoles(authorities.stream().map(name -> name.substring(5)).toList());
    MASKS.forEach(
        (route, mask) -> {
          List<Object> allowed = actor.filter(route, entities);
          for (Object entity : entities) {
            MutableAcl list = lists.get(entity);
            boolean owns = route.equals(MANAGE) && list != null && sids.contains(list.getOwner());
            boolean theirs = owns || SpringAcl.grants(list, mask, sids);
            boolean ours = allowed.contains(entity);
            List<ImportFinding> reported = reported(entity, route);
            if (ours != theirs) {
              assertThat(reported)
                  .as(
                      "%s on %s for %s: Spring says %s%n%s",
                      route, identity(entity), sids, theirs, list)
                  .anyMatch(finding -> theirs || finding.mayAllowMore());
            }
            tally.merge(
                ours != theirs
                    ? "differed as reported"
                    : reported.isEmpty()
                        ? (ours ? "allowed" : "denied") + " alike with no finding"
                        : "alike despite a finding",
                1,
                Integer::sum);
          }
        });
  }

  /** The findings on an entity, and on the ancestors that it inherits from. */
  private List<ImportFinding> reported(Object entity, String route) {
    EntityRef ref =
        new EntityRef(
            entity instanceof Paper ? "Paper" : "Folder",
            identity(entity).getIdentifier().toString());
    List<ImportFinding> found = new ArrayList<>(findings);
    found.removeIf(
        finding ->
            !CHANGING.contains(finding.kind())
                || !ref.equals(finding.entity())
                || !(finding.route() == null || route.equals(finding.route())));
    Folder parent = entity instanceof Paper paper ? paper.folder : ((Folder) entity).parent;
    MutableAcl list = lists.get(entity);
    if (parent != null
        && list != null
        && list.isEntriesInheriting()
        && list.getParentAcl() != null) {
      found.addAll(reported(parent, route));
    }
    return found;
  }

  private Folder anyFolder() {
    List<Folder> folders =
        entities.stream().filter(Folder.class::isInstance).map(Folder.class::cast).toList();
    return folders.isEmpty() || random.nextInt(6) == 0 ? null : pick(folders);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
