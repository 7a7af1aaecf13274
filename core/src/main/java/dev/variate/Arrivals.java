package dev.variate;

/** The events of a process that moves only by jumps. Like its source, it is for one thread at a time. */
@FunctionalInterface
public interface Arrivals {
    /** Makes one replication, from time 0 to the last, and tells the listener of each event in order. */
    void next(Listener listener);

    /** Is told of events. */
    @FunctionalInterface
    interface Listener {
        /** The size is that of the path's jump: 1 if the process counts. */
        void arrived(double time, double size);
    }
}
