// expect: find_cell equivalent
// expect: find_cell_slip different
// expect: wait_ready equivalent
// expect: wait_ready_slip different
// expect: all_sorted equivalent
// expect: all_sorted_slip different
// expect: insert_key equivalent
// expect: insert_key_slip different
// expect: last_match equivalent
// expect: last_match_slip different
// expect: bisect equivalent
// expect: bisect_slip different

extern int poll_device(void);
extern void report(int row, int column);

int find_cell(int grid[][8], int rows, int key)
{
    for (int r = 0; r < rows; r++)
        for (int c = 0; c < 8; c++)
            if (grid[r][c] == key) {
                report(r, c);
                return 1;
            }
    return 0;
}

int find_cell_slip(int grid[][8], int rows, int key)
{
    for (int r = 0; r < rows; r++)
        for (int c = 0; c < 8; c++)
            if (grid[r][c] == key) {
                report(r, c);
                break;
            }
    return 0;
}

int wait_ready(int tries)
{
    int status = -1;
    for (; tries > 0; tries--) {
        status = poll_device();
        if (!status)
            break;
    }
    return status;
}

int wait_ready_slip(int tries)
{
    int status = -1;
    for (; tries > 0; tries--) {
        status = poll_device();
        if (status <= 0)
            break;
    }
    return status;
}

_Bool all_sorted(const int *a, int n)
{
    _Bool ok = 1;
    int i = 1;
    while (ok && i < n) {
        ok = a[i - 1] <= a[i];
        i++;
    }
    return ok;
}

_Bool all_sorted_slip(const int *a, int n)
{
    _Bool ok = 1;
    int i = 1;
    while (i < n) {
        ok = a[i - 1] <= a[i];
        i++;
    }
    return ok;
}

int insert_key(int *a, int n, int key)
{
    int i;
    for (i = 0; i < n; i++)
        if (a[i] >= key)
            break;
    int k = n;
    while (k > i) {
        a[k] = a[k - 1];
        k--;
    }
    a[i] = key;
    return i;
}

int insert_key_slip(int *a, int n, int key)
{
    int i;
    for (i = 0; i < n; i++)
        if (a[i] > key)
            break;
    int k = n;
    while (k > i) {
        a[k] = a[k - 1];
        k--;
    }
    a[i] = key;
    return i;
}

int last_match(const int *a, int n, int key)
{
    int at = -1;
    for (int i = 0; i < n; i++)
        if (a[i] == key)
            at = i;
    return at;
}

int last_match_slip(const int *a, int n, int key)
{
    int at = -1;
    for (int i = 0; i < n; i++)
        if (a[i] == key) {
            at = i;
            break;
        }
    return at;
}

int bisect(const int *a, int n, int key)
{
    int low = 0, high = n - 1;
    while (low <= high) {
        int middle = low + (high - low) / 2;
        if (a[middle] < key)
            low = middle + 1;
        else if (a[middle] > key)
            high = middle - 1;
        else
            return middle;
    }
    return -1;
}

int bisect_slip(const int *a, int n, int key)
{
    int low = 0, high = n - 1;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (a[middle] < key)
            low = middle + 1;
        else if (a[middle] > key)
            high = middle - 1;
        else
            return middle;
    }
    return -1;
}
