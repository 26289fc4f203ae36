extern int poll_device(void);
extern void report(int row, int column);

int find_cell(int grid[][8], int rows, int key)
{
    int found = 0;
    for (int r = 0; r < rows && !found; r++)
        for (int c = 0; c < 8 && !found; c++)
            if (grid[r][c] == key) {
                report(r, c);
                found = 1;
            }
    return found;
}

int find_cell_slip(int grid[][8], int rows, int key)
{
    int found = 0;
    for (int r = 0; r < rows && !found; r++)
        for (int c = 0; c < 8 && !found; c++)
            if (grid[r][c] == key) {
                report(r, c);
                found = 1;
            }
    return found;
}

int wait_ready(int tries)
{
    int done = 0, status = -1;
    while (!done) {
        if (tries <= 0)
            done = 1;
        else {
            status = poll_device();
            tries--;
            if (status == 0)
                done = 1;
        }
    }
    return status;
}

int wait_ready_slip(int tries)
{
    int done = 0, status = -1;
    while (!done) {
        if (tries <= 0)
            done = 1;
        else {
            status = poll_device();
            tries--;
            if (status == 0)
                done = 1;
        }
    }
    return status;
}

_Bool all_sorted(const int *a, int n)
{
    for (int i = 1; i < n; i++)
        if (a[i - 1] > a[i])
            return 0;
    return 1;
}

_Bool all_sorted_slip(const int *a, int n)
{
    for (int i = 1; i < n; i++)
        if (a[i - 1] > a[i])
            return 0;
    return 1;
}

int insert_key(int *a, int n, int key)
{
    int i = 0, stop = 0;
    while (i < n && !stop) {
        if (a[i] >= key)
            stop = 1;
        else
            i++;
    }
    for (int k = n; k > i; k--)
        a[k] = a[k - 1];
    a[i] = key;
    return i;
}

int insert_key_slip(int *a, int n, int key)
{
    int i = 0, stop = 0;
    while (i < n && !stop) {
        if (a[i] >= key)
            stop = 1;
        else
            i++;
    }
    for (int k = n; k > i; k--)
        a[k] = a[k - 1];
    a[i] = key;
    return i;
}

int last_match(const int *a, int n, int key)
{
    int seen = 0, at;
    for (int i = 0; i < n; i++)
        if (a[i] == key) {
            seen = 1;
            at = i;
        }
    return seen ? at : -1;
}

int last_match_slip(const int *a, int n, int key)
{
    int seen = 0, at;
    for (int i = 0; i < n; i++)
        if (a[i] == key) {
            seen = 1;
            at = i;
        }
    return seen ? at : -1;
}

int bisect(const int *a, int n, int key)
{
    int lo = 0, hi = n - 1, at = -1, running = 1;
    while (running && lo <= hi) {
        int mid = lo + (hi - lo) / 2;
        if (a[mid] == key) {
            at = mid;
            running = 0;
        } else if (a[mid] < key)
            lo = mid + 1;
        else
            hi = mid - 1;
    }
    return at;
}

int bisect_slip(const int *a, int n, int key)
{
    int lo = 0, hi = n - 1, at = -1, running = 1;
    while (running && lo <= hi) {
        int mid = lo + (hi - lo) / 2;
        if (a[mid] == key) {
            at = mid;
            running = 0;
        } else if (a[mid] < key)
            lo = mid + 1;
        else
            hi = mid - 1;
    }
    return at;
}
