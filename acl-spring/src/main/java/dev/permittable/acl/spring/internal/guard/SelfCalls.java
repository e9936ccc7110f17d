package dev.permittable.acl.spring.internal.guard;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.util.ClassUtils;

/**
 * Finds where a class calls one of its own guarded methods, which no proxy sees. It only warns,
 * since the call may be meant, or be made on the bean's proxy.
 */
final class SelfCalls extends ClassVisitor {
  private static final Log LOG = LogFactory.getLog(SelfCalls.class);

  private final String owner;
  private final Map<String, GuardAnnotations> guarded = new HashMap<>();
  private final Set<String> found = new TreeSet<>();

  private SelfCalls(GuardedBean bean) {
    super(SpringAsmInfo.ASM_VERSION);
    this.owner = Type.getInternalName(bean.type());
    Stream.concat(bean.methods().stream(), bean.handlers().stream())
        .forEach(
            each ->
                guarded.put(
                    each.method().getName() + Type.getMethodDescriptor(each.method()), each));
    guarded.values().removeIf(each -> !each.isOnMethod());
  }

  static void warnOf(GuardedBean bean) {
    if (bean.type().isInterface() || bean.methods().isEmpty()) {
      return;
    }
    SelfCalls calls = new SelfCalls(bean);
    try (InputStream code =
        bean.type().getResourceAsStream(ClassUtils.getClassFileName(bean.type()))) {
      if (code != null) {
        new ClassReader(code).accept(calls, ClassReader.SKIP_DEBUG);
      }
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
    for (String call : calls.found) {
      LOG.warn(
          "In %s, %s, and a call on \"this\" passes no guard; guard the caller alike, or move the method to another bean"
              .formatted(bean.type().getSimpleName(), call));
    }
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access,
      String caller,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] thrown) {
    if ((access & Opcodes.ACC_BRIDGE) != 0) {
      return null;
    }
    GuardAnnotations own = guarded.get(caller + descriptor);
    return new MethodVisitor(api) {
      @Override
      public void visitMethodInsn(
          int opcode, String type, String name, String called, boolean onInterface) {
        GuardAnnotations callee = type.equals(owner) ? guarded.get(name + called) : null;
        if (callee != null && !callee.isCoveredBy(own)) {
          found.add(caller + "() calls the guarded " + name + "()");
        }
      }

      @Override
      public void visitInvokeDynamicInsn(
          String name, String called, Handle bootstrap, Object... arguments) {
        for (Object argument : arguments) {
          if (argument instanceof Handle reference) {
            visitMethodInsn(
                0, reference.getOwner(), reference.getName(), reference.getDesc(), false);
          }
        }
      }
    };
  }
}
