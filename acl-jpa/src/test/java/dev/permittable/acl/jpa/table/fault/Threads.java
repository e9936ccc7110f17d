package dev.permittable.acl.jpa.table.fault;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntConsumer;

/** Runs work on sixteen threads that start together. */
public final class Threads {
  public static final int COUNT = 16;

  private Threads() {}

  /** Gives each thread its number, waits for them all, and throws the first failure. */
  public static void run(IntConsumer work) throws InterruptedException, ExecutionException {
    CyclicBarrier start = new CyclicBarrier(COUNT);
    List<Callable<Void>> tasks = new ArrayList<>();
    for (int i = 0; i < COUNT; i++) {
      int number = i;
      tasks.add(
          () -> {
            start.await();
            work.accept(number);
            return null;
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(COUNT);
    try {
      for (Future<Void> task : pool.invokeAll(tasks)) {
        task.get();
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
