package dev.permittable.acl.jpa.decide.model;

import dev.permittable.acl.jpa.support.Compiled;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Loads this package anew, around a {@link World} that is compiled for one mapping. */
final class WorldLoader extends ClassLoader {
  private static final String PACKAGE = WorldLoader.class.getPackageName() + '.';

  private final Path folder;

  WorldLoader(Mapping mapping, Path folder) throws IOException {
    super(WorldLoader.class.getClassLoader());
    this.folder = folder;
    Compiled.write("World", WorldSource.rewrite(Compiled.sourceOf(World.class), mapping), folder);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith(PACKAGE)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    String file = name.replace('.', '/') + ".class";
    Path compiled = folder.resolve(file);
    try (InputStream in =
        Files.exists(compiled)
            ? Files.newInputStream(compiled)
            : getParent().getResourceAsStream(file)) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException failure) {
      throw new ClassNotFoundException(name, failure);
    }
  }
}
