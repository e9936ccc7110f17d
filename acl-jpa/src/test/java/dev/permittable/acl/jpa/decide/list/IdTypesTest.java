package dev.permittable.acl.jpa.decide.list;

import static dev.permittable.acl.jpa.decide.list.Nodes.CLOSED;
import static dev.permittable.acl.jpa.decide.list.Nodes.INHERITED;
import static dev.permittable.acl.jpa.decide.list.Nodes.OPEN;

import dev.permittable.acl.PermissionEditor;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.support.Setup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class IdTypesTest extends InTransaction {
  private static final List<Class<?>> TYPES =
      List.of(
          Nodes.LongNode.class,
          Nodes.IntegerNode.class,
          Nodes.UuidNode.class,
          Nodes.BinaryUuidNode.class,
          Nodes.TextUuidNode.class,
          Nodes.TextNode.class,
          Nodes.EmbeddedNode.class,
          Nodes.IdClassNode.class);

  // Ids that a careless encoding, cast or pattern would confuse.
  private static final List<Long> NUMBERS =
      List.of(1L, -1L, 0L, Long.MAX_VALUE, Long.MAX_VALUE - 1);
  private static final List<String> TEXTS = List.of("1", "01", "%", "a'\\", "1,1");
  private static final List<Nodes.Pair> PAIRS =
      List.of(
          new Nodes.Pair("1", 11),
          new Nodes.Pair("11", 1),
          new Nodes.Pair("1", 1),
          new Nodes.Pair("1,1|\\:", 1),
          new Nodes.Pair("", -1));

  private final Subject carol = Subject.of("oidc", "carol");

  @Override
  protected Setup setup() {
    return Setup.of(
        Stream.concat(TYPES.stream(), Stream.of(Nodes.Leaf.class)).toArray(Class<?>[]::new));
  }

  static List<Class<?>> types() {
    return TYPES;
  }

  @ParameterizedTest
  @MethodSource("types")
  void entriesOwnersAndTreesWorkBesideEveryOtherKindOfId(Class<?> type) throws Exception {
    List<Object> nodes = nodes(type);
    for (Class<?> other : TYPES) {
      if (other != type) {
        PermissionEditor others = acl.onAll(nodes(other));
        others.allow(CLOSED, carol);
        others.deny(OPEN, carol);
      }
    }
    set(nodes.get(1), "parent", nodes.get(0));
    set(nodes.get(3), "parent", nodes.get(1));
    set(nodes.get(4), "parent", nodes.get(2));
    set(nodes.get(2), "owner", nodes.get(1));
    acl.on(nodes.get(0)).allow(INHERITED, carol);
    acl.on(nodes.get(3)).allow(CLOSED, carol);
    acl.on(nodes.get(4)).allow(CLOSED, nodes.get(1));
    acl.onAll(nodes.subList(1, 4)).deny(OPEN, carol);
    commit();

    assertAllowed(acl.as(carol), CLOSED, type, nodes.get(3));
    assertAllowed(acl.as(carol), OPEN, type, nodes.get(0), nodes.get(4));
    assertAllowed(acl.as(carol), INHERITED, type, nodes.get(0), nodes.get(1), nodes.get(3));
    assertAllowed(acl.as(nodes.get(1)), CLOSED, type, nodes.get(2), nodes.get(4));
    assertAllowed(acl.as(nodes.get(0)), CLOSED, type);
  }

  @Test
  void aParentMayHaveACompositeId() throws Exception {
    List<Object> nodes = nodes(Nodes.IdClassNode.class);
    List<Nodes.Leaf> leaves = new ArrayList<>();
    for (Object node : Arrays.asList(nodes.get(0), nodes.get(1), nodes.get(2), null)) {
      Nodes.Leaf leaf = new Nodes.Leaf();
      leaf.id = (long) leaves.size();
      leaf.node = (Nodes.IdClassNode) node;
      leaves.add(save(leaf));
    }
    set(nodes.get(1), "parent", nodes.get(3));
    acl.on(nodes.get(3)).allow(INHERITED, carol);
    commit();

    assertAllowed(acl.as(carol), INHERITED, Nodes.Leaf.class, leaves.get(1));
    assertAllowed(acl.as(carol), OPEN, Nodes.Leaf.class, leaves.subList(0, 3).toArray());
  }

  @Test
  void subjectsThatDifferInCaseOrTrailingSpaceHaveTheirOwnLists() throws Exception {
    List<Object> nodes = nodes(Nodes.LongNode.class);
    List<String> names = List.of("alice", "Alice", "alice ", "alicé");
    for (int i = 0; i < names.size(); i++) {
      acl.on(nodes.get(i)).allow(CLOSED, Subject.of("oidc", names.get(i)));
    }

    for (int i = 0; i < names.size(); i++) {
      assertAllowed(
          acl.as(Subject.of("oidc", names.get(i))), CLOSED, Nodes.LongNode.class, nodes.get(i));
    }
  }

  private List<Object> nodes(Class<?> type) throws Exception {
    List<Object> nodes = new ArrayList<>();
    for (int i = 0; i < NUMBERS.size(); i++) {
      Object node = type.getDeclaredConstructor().newInstance();
      if (node instanceof Nodes.IdClassNode composite) {
        composite.code = PAIRS.get(i).code();
        composite.part = PAIRS.get(i).part();
      } else {
        Map<Class<?>, Object> ids =
            Map.of(
                Long.class, NUMBERS.get(i),
                Integer.class, i - 1,
                UUID.class, UUID.nameUUIDFromBytes(new byte[] {(byte) i}),
                String.class, TEXTS.get(i),
                Nodes.Pair.class, PAIRS.get(i));
        set(node, "id", ids.get(type.getDeclaredField("id").getType()));
      }
      nodes.add(save(node));
    }
    return nodes;
  }

  private static void set(Object node, String field, Object value) throws Exception {
    node.getClass().getDeclaredField(field).set(node, value);
  }
}
