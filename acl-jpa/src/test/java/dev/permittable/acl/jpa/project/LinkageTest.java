package dev.permittable.acl.jpa.project;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.AccessTarget.CodeUnitAccessTarget;
import com.tngtech.archunit.core.domain.JavaClass;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Covers the rare paths too, which a run of the suite on the other Hibernate might not reach. */
class LinkageTest {
  @Test
  void everyCallIntoHibernateExistsInTheVersionOnTheClassPath() {
    List<CodeUnitAccessTarget> calls =
        Library.CLASSES.stream()
            .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
            .<CodeUnitAccessTarget>map(access -> access.getTarget())
            .filter(
                target -> target.getOwner().getPackageName().matches("(org.hibernate|jakarta).*"))
            .toList();

    assertThat(calls).hasSizeGreaterThan(100);
    assertThat(calls.stream().filter(call -> !exists(call)).map(CodeUnitAccessTarget::getFullName))
        .isEmpty();
  }

  private static boolean exists(CodeUnitAccessTarget call) {
    Class<?> owner = call.getOwner().reflect();
    List<Class<?>> parameters =
        call.getRawParameterTypes().stream().<Class<?>>map(JavaClass::reflect).toList();
    if (call.getName().equals("<init>")) {
      return Arrays.stream(owner.getConstructors())
          .anyMatch(made -> List.of(made.getParameterTypes()).equals(parameters));
    }
    MethodType wanted = MethodType.methodType(call.getRawReturnType().reflect(), parameters);
    return Stream.concat(
            Arrays.stream(owner.getMethods()), Arrays.stream(Object.class.getMethods()))
        .filter(method -> method.getName().equals(call.getName()))
        .anyMatch(
            method ->
                MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                    .equals(wanted));
  }
}
