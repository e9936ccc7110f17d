package dev.permittable.acl.jpa.support;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.hibernate.bytecode.enhance.spi.DefaultEnhancementContext;
import org.hibernate.bytecode.enhance.spi.Enhancer;
import org.hibernate.bytecode.internal.BytecodeProviderInitiator;

/** Loads a class and its nested classes afresh, enhanced by the Hibernate that is running. */
public final class EnhancingLoader extends ClassLoader {
  private final String prefix;
  private final Enhancer enhancer =
      BytecodeProviderInitiator.buildDefaultBytecodeProvider()
          .getEnhancer(
              new DefaultEnhancementContext() {
                @Override
                public ClassLoader getLoadingClassLoader() {
                  return getParent();
                }

                // As under Quarkus, which leaves the other side of an association to the
                // application.
                @Override
                public boolean doBiDirectionalAssociationManagement(
                    org.hibernate.bytecode.enhance.spi.UnloadedField field) {
                  return false;
                }
              });

  public EnhancingLoader(Class<?> outer) {
    super(outer.getClassLoader());
    prefix = outer.getName();
  }

  public Class<?> enhanced(Class<?> plain) {
    try {
      return loadClass(plain.getName());
    } catch (ClassNotFoundException failure) {
      throw new IllegalStateException(failure);
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith(prefix)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] plain = in.readAllBytes();
      byte[] bytes = Objects.requireNonNullElse(enhancer.enhance(name, plain), plain);
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException failure) {
      throw new ClassNotFoundException(name, failure);
    }
  }
}
